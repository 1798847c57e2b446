using HxController.Recording.Rigs;

namespace HxController.Recording.Usb;

/// <summary>Logs a board that is on a USB port.</summary>
internal sealed class SerialSampleReceiver(
    string port,
    int baud,
    MessageDispatcher dispatcher,
    RigRegistry rigs,
    TextWriter messages
)
{
    private readonly string defaultName = NameAfter(port);
    private readonly LineChecksumValidator checker = new();

    public static string NameAfter(string port)
    {
        string name = string.Concat(
            port.Split('/', '\\')[^1]
                .Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_' ? letter : '-')
        );
        return name.Length == 0 ? "usb" : name[..Math.Min(name.Length, 32)];
    }

    public Task RunAsync(CancellationToken stop) => new SerialLineReader(port, baud, Take, messages).RunAsync(stop);

    private void Take(byte[] bytes)
    {
        var line = UsbLine.Read(bytes, checker);
        if (line.IsDamaged)
            rigs.CountMalformed(port, "its checksum does not match, so bytes were lost or changed on the way");
        else if (line.Sample is { } json)
            dispatcher.ReceiveLineAsync(port, defaultName, json).AsTask().GetAwaiter().GetResult();
        else if (line.Info is var (rig, info))
            dispatcher.ReceiveBoardInfo(rig, info);
    }
}
