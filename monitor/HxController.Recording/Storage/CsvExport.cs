using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using HxController.Recording.Samples;

namespace HxController.Recording.Storage;

/// <summary>The log as CSV, and the rules for any CSV that hxctl writes.</summary>
internal static class CsvExport
{
    private const int RowsBetweenReports = 4096;

    // The first field that is younger than the doubtful flag.
    private const int AfterDoubtful = (int)Field.WildReadings + 1;

    // Fields that were added come last, so that every column keeps its place.
    private static readonly string[] Header =
    [
        "rig",
        "time",
        "v",
        "boot",
        "seq",
        "uptime",
        "simulated",
        .. Fields.AllNames()[..Fields.FirstAdded],
        .. SampleRecord.TextNames,
        "steady",
        "flowsEstimated",
        "faults",
        .. Fields.AllNames()[Fields.FirstAdded..AfterDoubtful],
        "doubtful",
        .. Fields.AllNames()[AfterDoubtful..],
    ];

    public static CsvWriter NewWriter(TextWriter output) =>
        new(output, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" }, leaveOpen: true);

    /// <summary>
    /// Keeps a spreadsheet from taking text for a formula. Numbers must not pass through here: they may start with a
    /// minus.
    /// </summary>
    public static string? AsText(string? text) =>
        text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;

    /// <summary>Streams the samples, and gives their number.</summary>
    public static long Write(
        TextWriter output,
        IReadOnlyList<SampleHistory> histories,
        long from,
        long to,
        Action<double> progress
    )
    {
        using CsvWriter csv = NewWriter(output);
        foreach (string name in Header)
            csv.WriteField(name);
        csv.NextRecord();

        double total = Math.Max(histories.Sum(history => history.RoughCount(from, to)), 1);
        long written = 0;
        foreach (SampleHistory history in histories)
        {
            foreach (SampleRecord sample in history.Stream(from, to))
            {
                WriteRow(csv, history.Rig, sample);
                if (++written % RowsBetweenReports == 0)
                    progress(written / total);
            }
        }

        return written;
    }

    private static void WriteRow(CsvWriter csv, string rig, SampleRecord sample)
    {
        csv.WriteField(AsText(rig));
        csv.WriteField(IsoTime.Of(sample.Time), false);
        foreach (double number in (ReadOnlySpan<double>)[Sample.Version, sample.Boot, sample.Seq, sample.Uptime])
            csv.WriteField(number.ToString(CultureInfo.InvariantCulture), false);
        csv.WriteField(Word(sample.Simulated), false);
        WriteNumbers(csv, sample.Numbers.AsSpan(..Fields.FirstAdded));
        foreach (string? text in sample.Texts)
            csv.WriteField(AsText(text));
        csv.WriteField(Word(sample.Steady), false);
        csv.WriteField(Word(sample.FlowsEstimated), false);
        csv.WriteField(AsText(string.Join(';', sample.Faults ?? [])));
        WriteNumbers(csv, sample.Numbers.AsSpan(Fields.FirstAdded..AfterDoubtful));
        csv.WriteField(Word(sample.Doubtful), false);
        WriteNumbers(csv, sample.Numbers.AsSpan(AfterDoubtful..));
        csv.NextRecord();
    }

    private static void WriteNumbers(CsvWriter csv, ReadOnlySpan<double?> numbers)
    {
        foreach (double? number in numbers)
            csv.WriteField(number?.ToString(CultureInfo.InvariantCulture), false);
    }

    private static string Word(bool? flag) =>
        flag switch
        {
            true => "true",
            false => "false",
            null => "",
        };
}
