namespace HxController.Recording;

/// <summary>Writes a message, unless it is the same as the last one.</summary>
internal sealed class DeduplicatingLogger(TextWriter messages)
{
    private string? last;

    public void WriteLine(string message)
    {
        if (message != last)
            messages.WriteLine(message);
        last = message;
    }
}
