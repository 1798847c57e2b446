using HxController.Lab.Formats;
using HxController.Lab.Logs;
using HxController.Lab.Points;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>Tells a row that sums up others, such as "Average", from a run.</summary>
internal sealed class SummaryRows
{
    private const int LongestLabel = 60;

    // Of a value, for what a spreadsheet rounds away.
    private const double Rounding = 0.002;

    private readonly Lexicon lexicon;
    private readonly bool areRuns;
    private (string Cell, bool IsSummary) last = ("", false);

    public SummaryRows(Outline outline)
    {
        lexicon = outline.Lexicon;
        // In a table of nothing but means, each is a run.
        areRuns = outline.Body.TrueForAll(row => LabelIn(row.AsRow(), outline.End) != null);
    }

    /// <summary>Whether it is the mean of the rows before it, which differ.</summary>
    public static bool IsMeanOf(List<Measurement> before, Measurement row)
    {
        bool IsMean(Field signal) =>
            !(
                Math.Abs(before.Average(one => one[signal]) - row[signal])
                > Rounding * Math.Abs(row[signal]) + (signal.IsFlow() ? 0.005 : 0)
            );
        bool Differs(Measurement one) => Signals.Temperatures.Any(signal => Math.Abs(one[signal] - row[signal]) > 0.2);
        return before.Count >= 2 && before.TrueForAll(Differs) && Signals.All.All(IsMean);
    }

    /// <summary>The label that makes it one, or null.</summary>
    /// <param name="row">Any row.</param>
    /// <param name="cells">How many of its first cells to look at.</param>
    public string? LabelIn(Row row, int cells)
    {
        for (int column = 0; column < cells && !areRuns; column++)
            if (
                row[column] is [> '9', ..] and { Length: <= LongestLabel } cell
                && IsLabel(cell, isName: column == 0 && row[1] + row[2] != "")
            )
                return cell;
        return null;
    }

    private bool IsLabel(string cell, bool isName)
    {
        if (cell != last.Cell)
        {
            List<Word> words = lexicon.Read(cell);
            last = (
                cell,
                cell is "Ø" or "ø" or "⌀" or "Σ" or "∑" or "σ" or "x̄" or "MW" or "±"
                    || SumsUp(words)
                    || (isName && words.Has(Meaning.Average))
            );
        }
        return last.IsSummary;
    }

    // "Max flow" is a run, and "mean of three readings" may be a remark on one.
    private static bool SumsUp(List<Word> words) =>
        words.Has(Meaning.Average, Meaning.Statistic)
        && words.TrueForAll(word =>
            word.Meaning
                is Meaning.Average
                    or Meaning.Statistic
                    or Meaning.Filler
                    or Meaning.Name
                    or Meaning.Number
                    or Meaning.Parallel
                    or Meaning.Counter
        )
        && (words.Has(Meaning.Average) || !words.Has(Meaning.Number));
}
