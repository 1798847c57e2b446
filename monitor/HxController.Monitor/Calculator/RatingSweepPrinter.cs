using CsvHelper;
using HxController.Lab.Calculator;
using HxController.Monitor.Cli;
using HxController.Recording.Storage;
using Spectre.Console;

namespace HxController.Monitor.Calculator;

/// <summary>Prints a sweep's cases as JSON, CSV or a table.</summary>
internal sealed class RatingSweepPrinter(
    Terminal terminal,
    List<SweepVariable> variations,
    List<SweepRow> rows,
    UnitSystem units
)
{
    private const int FiguresThatFit = 7;

    private readonly List<string> figures = [.. rows.First(row => row.Figures != null).Figures!.Keys];

    private IEnumerable<string> InputHeadings => variations.Select(variation => variation.Heading);

    public void PrintJson() => terminal.PrintJson(new { rows = rows.Select(AsJson) });

    public void PrintCsv()
    {
        using CsvWriter csv = CsvExport.NewWriter(terminal.Output);
        void WriteLine(IEnumerable<object?> cells)
        {
            foreach (object? cell in cells)
                csv.WriteField($"{cell}");
            csv.NextRecord();
        }

        // Scripts expect headings with no unit above SI values.
        string Heading(string figure) => units == UnitSystem.Si ? figure : RatingOutputs.Heading(figure, units);
        WriteLine([.. InputHeadings, .. figures.Select(Heading), "warnings"]);
        foreach (SweepRow row in rows)
            WriteLine([
                .. Inputs(row),
                .. figures.Select(figure => row.Figures?.GetValueOrDefault(figure)),
                string.Join(' ', row.Warnings),
            ]);
    }

    /// <summary>Warnings go under the table, as numbered notes.</summary>
    public void PrintTable()
    {
        List<string> shown = [.. figures.Take(FiguresThatFit)];
        Table table = Terminal.NewTable([
            .. InputHeadings,
            .. shown.Select(figure => RatingOutputs.Heading(figure, units)),
            "",
        ]);
        List<string> notes = [];
        foreach (SweepRow row in rows)
        {
            if (row.Warnings.Count > 0)
                notes.Add(string.Join(' ', row.Warnings));
            string[] cells =
            [
                .. Inputs(row).Select(input => $"{input:G5}"),
                .. shown.Select(figure => row.Figures?[figure] is { } value ? UnitSystem.FormatNumber(value, 5) : "–"),
                row.Warnings.Count > 0 ? $"({notes.Count})" : "",
            ];
            table.AddRow(cells.Select(cell => new Text(cell)));
        }

        terminal.Print(table);
        foreach ((int index, string note) in notes.Index())
            terminal.Error.WriteLine($"({index + 1}) {note}");
    }

    private IEnumerable<object> Inputs(SweepRow row) =>
        variations.Zip(row.Indices, (variation, index) => variation.Shown(index));

    private Dictionary<string, object?> AsJson(SweepRow row)
    {
        var json = (row.Figures ?? []).ToDictionary(figure => figure.Key, figure => (object?)figure.Value);
        json["inputs"] = variations
            .Zip(row.Indices, (variation, index) => (variation.Input.Path, variation.Values[index]))
            .ToDictionary();
        json["warnings"] = row.Warnings;
        return json;
    }
}
