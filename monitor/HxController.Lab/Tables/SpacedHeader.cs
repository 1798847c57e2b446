using HxController.Lab.Formats;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>Headings that have only spaces between them.</summary>
internal static class SpacedHeader
{
    /// <summary>Some loggers put spaces between the headings, and tabs between the numbers. Null if they do not fit.</summary>
    public static KeptRow? Parted(KeptRow row, KeptRow data)
    {
        string[] words = row[0].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return row.Filled == 1 && words.Length == data.Filled ? new KeptRow(row.Line, words) : null;
    }

    /// <summary>Between spaces, "Hot in (°C)" is one heading.</summary>
    public static KeptRow Joined(KeptRow row, KeptRow data, Lexicon lexicon)
    {
        bool Continues(string word) =>
            word is ['(' or '[', ..]
            || lexicon.Read(word) is [{ Meaning: Meaning.In or Meaning.Out or Meaning.Flow, IsLetter: false }];
        string[] words = Array.FindAll(row.Cells, cell => cell != "#");
        List<string> joined = [];
        foreach (string word in words)
        {
            if (words.Length > data.Filled && joined.Count > 0 && Continues(word))
                joined[^1] += " " + word;
            else
                joined.Add(word);
        }
        return new KeptRow(row.Line, [.. joined]);
    }
}
