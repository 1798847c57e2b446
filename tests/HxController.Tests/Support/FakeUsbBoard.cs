using System.Text;

namespace HxController.Tests.Support;

/// <summary>A serial port, made by socat, at whose far end a test prints as a board would.</summary>
internal sealed class FakeUsbBoard : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly ChildProcess cable;

    public FakeUsbBoard() => cable = new ChildProcess($"socat pty,raw,echo=0,link={Port} pty,raw,echo=0,link={FarEnd}");

    public string Port => folder.File("ttyUSB0");

    private string FarEnd => folder.File("board");

    public Task PluggedAsync() => Wait.UntilAsync(() => File.Exists(Port) && File.Exists(FarEnd));

    public Task PrintAsync(params IEnumerable<string> lines) =>
        File.WriteAllTextAsync(FarEnd, string.Concat(lines.Select(line => line + "\r\n")), Encoding.Latin1);

    public void Dispose()
    {
        cable.Dispose();
        folder.Dispose();
    }
}
