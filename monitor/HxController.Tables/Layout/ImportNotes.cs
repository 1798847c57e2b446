namespace HxController.Tables.Layout;

/// <summary>The assumptions and guesses that were made while a table was read.</summary>
internal sealed class ImportNotes
{
    /// <summary>How it was read.</summary>
    public List<string> Assumptions { get; } = [];

    /// <summary>Choices that the file left open, and that change the result.</summary>
    public List<string> Guesses { get; } = [];

    public void AddAssumption(string sentence) => AddOnce(Assumptions, sentence);

    public void AddGuess(string sentence) => AddOnce(Guesses, sentence);

    private static void AddOnce(List<string> list, string sentence)
    {
        if (!list.Contains(sentence))
            list.Add(sentence);
    }
}
