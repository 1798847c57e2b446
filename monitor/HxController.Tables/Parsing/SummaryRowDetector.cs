using HxController.Tables.Formats;
using HxController.Tables.Layout;
using HxController.Tables.Logs;
using HxController.Tables.Points;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Parsing;

/// <summary>Detects a row that summarises other rows, such as "Average", and so is not a run.</summary>
internal sealed class SummaryRowDetector
{
    private const int MaxLabelLength = 60;

    // The fraction of a value that a spreadsheet may round away.
    private const double Rounding = 0.002;

    private readonly KeywordDictionary keywords;
    private readonly bool areRuns;
    private (string Cell, bool IsSummary) last = ("", false);

    public SummaryRowDetector(TableStructure structure)
    {
        keywords = structure.Keywords;
        // In a table of nothing but means, each is a run.
        areRuns = structure.Body.TrueForAll(row => LabelIn(row.AsRow(), structure.ColumnCount) != null);
    }

    /// <summary>Whether it is the mean of the rows before it, which differ.</summary>
    public static bool IsMeanOf(List<MeasurementRow> before, MeasurementRow row)
    {
        bool IsMean(Field signal) =>
            !(
                Math.Abs(before.Average(one => one[signal]) - row[signal])
                > Rounding * Math.Abs(row[signal]) + (signal.IsFlow() ? 0.005 : 0)
            );
        bool Differs(MeasurementRow one) =>
            MeasuredSignals.Temperatures.Any(signal => Math.Abs(one[signal] - row[signal]) > 0.2);
        return before.Count >= 2 && before.TrueForAll(Differs) && MeasuredSignals.All.All(IsMean);
    }

    /// <summary>The label that makes this a summary row, or null.</summary>
    /// <param name="row">Any row.</param>
    /// <param name="cells">How many of its first cells to look at.</param>
    public string? LabelIn(TableRow row, int cells)
    {
        for (int column = 0; column < cells && !areRuns; column++)
            if (
                row[column] is [> '9', ..] and { Length: <= MaxLabelLength } cell
                && IsLabel(cell, isName: column == 0 && row[1] + row[2] != "")
            )
                return cell;
        return null;
    }

    private bool IsLabel(string cell, bool isName)
    {
        if (cell != last.Cell)
        {
            List<ParsedWord> words = keywords.Read(cell);
            last = (
                cell,
                cell is "Ø" or "ø" or "⌀" or "Σ" or "∑" or "σ" or "x̄" or "MW" or "±"
                    || IsSummaryLabel(words)
                    || (isName && words.Has(WordMeaning.Average))
            );
        }
        return last.IsSummary;
    }

    // "Max flow" is a run, and "mean of three readings" may be a remark on one.
    private static bool IsSummaryLabel(List<ParsedWord> words) =>
        words.Has(WordMeaning.Average, WordMeaning.Statistic)
        && words.TrueForAll(word =>
            word.Meaning
                is WordMeaning.Average
                    or WordMeaning.Statistic
                    or WordMeaning.Filler
                    or WordMeaning.Name
                    or WordMeaning.Number
                    or WordMeaning.Parallel
                    or WordMeaning.Counter
        )
        && (words.Has(WordMeaning.Average) || !words.Has(WordMeaning.Number));
}
