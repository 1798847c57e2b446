namespace HxController.Lab.Tables;

/// <summary>What reading a table had to take on trust.</summary>
internal sealed class Caveats
{
    /// <summary>How it was read.</summary>
    public List<string> Assumptions { get; } = [];

    /// <summary>Choices that change the answer, and that the file left open.</summary>
    public List<string> Guesses { get; } = [];

    public void Note(string sentence) => AddOnce(Assumptions, sentence);

    public void Guess(string sentence) => AddOnce(Guesses, sentence);

    private static void AddOnce(List<string> list, string sentence)
    {
        if (!list.Contains(sentence))
            list.Add(sentence);
    }
}
