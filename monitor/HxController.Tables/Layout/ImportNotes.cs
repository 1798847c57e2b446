namespace HxController.Tables.Layout;

/// <summary>What reading a table had to take on trust.</summary>
internal sealed class ImportNotes
{
    /// <summary>How it was read.</summary>
    public List<string> Assumptions { get; } = [];

    /// <summary>Choices that change the answer, and that the file left open.</summary>
    public List<string> Guesses { get; } = [];

    public void AddAssumption(string sentence) => AddOnce(Assumptions, sentence);

    public void AddGuess(string sentence) => AddOnce(Guesses, sentence);

    private static void AddOnce(List<string> list, string sentence)
    {
        if (!list.Contains(sentence))
            list.Add(sentence);
    }
}
