using System.Net;
using System.Text;
using ClosedXML.Excel;
using CsvHelper;
using HxController.Monitor.Analysis;
using HxController.Monitor.Storage;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;

namespace HxController.Monitor.Runs;

/// <summary>A run as one self-contained HTML file, or as CSV or xlsx that <see cref="Importer"/> reads back.</summary>
internal static class RunFiles
{
    public static readonly Dictionary<string, string> ContentTypes = new(StringComparer.OrdinalIgnoreCase)
    {
        [".html"] = "text/html; charset=utf-8",
        [".csv"] = "text/csv; charset=utf-8",
        [".xlsx"] = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    };

    public static async Task<byte[]> RenderAsync(RunResults results, string extension) =>
        extension.ToLowerInvariant() switch
        {
            ".html" => Encoding.UTF8.GetBytes(await HtmlAsync(results)),
            ".csv" => Csv(results),
            _ => Workbook(results),
        };

    private static async Task<string> HtmlAsync(RunResults results)
    {
        await using ServiceProvider services = new ServiceCollection()
            .AddSingleton(System.Text.Encodings.Web.HtmlEncoder.Create(System.Text.Unicode.UnicodeRanges.All))
            .BuildServiceProvider();
        await using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);
        RenderFragment report = builder =>
        {
            builder.OpenComponent<ReportView>(0);
            builder.CloseComponent();
        };
        var parameters = ParameterView.FromDictionary(
            new Dictionary<string, object?> { ["Value"] = results, ["ChildContent"] = report }
        );
        string body = await renderer.Dispatcher.InvokeAsync(async () =>
            (await renderer.RenderComponentAsync<CascadingValue<RunResults>>(parameters)).ToHtmlString()
        );
        using var style = new StreamReader(typeof(RunFiles).Assembly.GetManifestResourceStream("report.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{WebUtility.HtmlEncode(results.Run.Name)}</title><style>{await style.ReadToEndAsync()}</style></head>
            <body><main>{body}</main></body>
            </html>
            """;
    }

    private static IEnumerable<object?[]> Cells(RunResults results)
    {
        if (results.Run.Data.Calibration is { } calibration)
            return Enumerable
                .Range(0, 4)
                .Select(role =>
                    new object?[]
                    {
                        Names.Roles[role],
                        calibration.Readings[role],
                        calibration.Offsets[role],
                        results.Run.Data.Simulated,
                    }
                )
                .Prepend(["probe", "read (°C)", "offset (K)", "simulated"]);

        (string Name, string Unit)[] derived =
        [
            .. Figure.All.Select(figure => (figure.Name, figure.Unit)),
            ("u", "W/m²K"),
        ];
        static string Headed(string name, string unit) => unit == "" ? name : $"{name} ({unit})";
        return results
            .Points.Select(one =>
                (object?[])
                    [
                        one.Point.Name,
                        Names.Arrangements[(int)one.Point.Arrangement],
                        results.Run.Data.Simulated,
                        .. one.Point.Values.Cast<object?>(),
                        one.Point.Area,
                        .. derived.SelectMany(figure =>
                            new object?[] { one[figure.Name]?.Value, one[figure.Name]?.Interval }
                        ),
                        string.Join(' ', one.Warnings),
                    ]
            )
            .Prepend([
                "run",
                "arrangement",
                "simulated",
                .. Fields
                    .Names[..Point.Count]
                    .Select((name, index) => Headed(name, index < Point.HotFlow ? "°C" : "L/min")),
                "area (m²)",
                .. derived.SelectMany(figure =>
                    new[] { Headed(figure.Name, figure.Unit), Headed(figure.Name + " 95% interval", figure.Unit) }
                ),
                "warnings",
            ]);
    }

    private static byte[] Csv(RunResults results)
    {
        using var text = new StringWriter();
        using (CsvWriter csv = CsvExport.NewWriter(text))
        {
            foreach (object?[] row in Cells(results))
            {
                foreach (object? cell in row)
                    csv.WriteField(
                        cell switch
                        {
                            string words => CsvExport.AsText(words),
                            bool flag => flag ? "true" : "false",
                            _ => $"{cell}",
                        }
                    );
                csv.NextRecord();
            }
        }

        // With the mark, a spreadsheet reads the degree signs rightly.
        return [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.ToString())];
    }

    private static byte[] Workbook(RunResults results)
    {
        Run run = results.Run;
        using var book = new XLWorkbook();
        IXLWorksheet data = Fill(book.AddWorksheet("Runs"), Cells(results));
        data.Row(1).Style.Font.Bold = true;
        data.SheetView.FreezeRows(1);
        data.ColumnWidth = 18;
        IEnumerable<object?[]> about =
        [
            ["Name", run.Name],
            ["Source", run.Data.Source],
            ["Simulated", run.Data.Simulated],
            ["Notes", run.Notes],
            ["Method", Report.Method(run.Data)],
            .. results.Conclusion.Select(line => new object?[] { "Conclusion", line }),
            .. run.Data.Assumptions.Concat(run.Data.Problems).Select(line => new object?[] { "Note", line }),
        ];
        Fill(book.AddWorksheet("About"), about).ColumnWidth = 14;
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }

    // A cell's value is never taken for a formula.
    private static IXLWorksheet Fill(IXLWorksheet sheet, IEnumerable<object?[]> rows)
    {
        foreach ((int row, object?[] cells) in rows.Index())
        {
            foreach ((int column, object? cell) in cells.Index())
                sheet.Cell(row + 1, column + 1).Value = cell switch
                {
                    double number => number,
                    bool flag => flag,
                    string text => text,
                    _ => Blank.Value,
                };
        }

        return sheet;
    }
}
