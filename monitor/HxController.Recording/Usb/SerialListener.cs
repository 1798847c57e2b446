using HxController.Recording.Rigs;

namespace HxController.Recording.Usb;

/// <summary>Logs a board that is on a USB port.</summary>
internal sealed class SerialListener(string port, int baud, Inbox inbox, TextWriter messages)
{
    private readonly string defaultName = NameAfter(port);

    public static string NameAfter(string port)
    {
        string name = string.Concat(
            port.Split('/', '\\')[^1]
                .Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_' ? letter : '-')
        );
        return name.Length == 0 ? "usb" : name[..Math.Min(name.Length, 32)];
    }

    public Task RunAsync(CancellationToken stop) => new SerialLines(port, baud, Take, messages).RunAsync(stop);

    private void Take(byte[] line)
    {
        if (UsbLine.SampleIn(line) is { } json)
            inbox.ReceiveLineAsync(port, defaultName, json).AsTask().GetAwaiter().GetResult();
        else if (UsbLine.InfoIn(line) is var (rig, info))
            inbox.ReceiveBoardInfo(rig, info);
    }
}
