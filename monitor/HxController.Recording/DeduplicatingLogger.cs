namespace HxController.Recording;

/// <summary>Says how something stands, but not the same thing twice running.</summary>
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
