using HxController.Tables.Formats;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Layout;

/// <summary>Splits and joins headings that are separated only by spaces.</summary>
internal static class SpaceSeparatedHeader
{
    /// <summary>Some loggers put spaces between the headings, and tabs between the numbers. Null if they do not fit.</summary>
    public static BufferedRow? Split(BufferedRow row, BufferedRow data)
    {
        string[] words = row[0].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return row.FilledCount == 1 && words.Length == data.FilledCount ? new BufferedRow(row.Line, words) : null;
    }

    /// <summary>Joins words such as "Hot in (°C)" into one heading.</summary>
    public static BufferedRow JoinWords(BufferedRow row, BufferedRow data, KeywordDictionary keywords)
    {
        bool Continues(string word) =>
            word is ['(' or '[', ..]
            || keywords.Read(word)
                is [{ Meaning: WordMeaning.In or WordMeaning.Out or WordMeaning.Flow, IsLetter: false }];
        string[] words = Array.FindAll(row.Cells, cell => cell != "#");
        List<string> joined = [];
        foreach (string word in words)
        {
            if (words.Length > data.FilledCount && joined.Count > 0 && Continues(word))
                joined[^1] += " " + word;
            else
                joined.Add(word);
        }
        return new BufferedRow(row.Line, [.. joined]);
    }
}
