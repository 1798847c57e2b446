using System.Text;

namespace HxController.Monitor.Cli;

/// <summary>
/// Drops messages that cannot be written. A closed terminal or a full disk must not cut a clean stop short.
/// </summary>
internal sealed class BestEffortWriter(TextWriter inner) : TextWriter
{
    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            inner.Write(value);
        }
        catch (IOException)
        {
            // There is nowhere to report it.
        }
    }
}
