using System.Text;
using ClosedXML.Excel;
using CsvHelper;
using HxController.Lab.Analysis;
using HxController.Lab.Runs;
using HxController.Recording.Storage;
using HxController.Tables.Points;

namespace HxController.Lab.Reports;

/// <summary>A run as CSV or xlsx, with headings that <c>hxctl analyze</c> reads back.</summary>
internal static class RunSpreadsheetWriter
{
    public static byte[] Csv(RunResults results)
    {
        using var text = new StringWriter();
        using (CsvWriter csv = CsvExport.NewWriter(text))
        {
            foreach (object?[] row in Cells(results))
            {
                foreach (object? cell in row)
                    csv.WriteField(AsText(cell));
                csv.NextRecord();
            }
        }

        // The byte order mark makes a spreadsheet read the degree signs correctly.
        return [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.ToString())];
    }

    public static byte[] Workbook(RunResults results)
    {
        StoredRun run = results.Run;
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
            ["Method", MethodDescription.Of(run.Data)],
            .. results.Conclusion.Select(line => new object?[] { "Conclusion", line }),
            .. run
                .Data.Guesses.Concat(run.Data.Assumptions)
                .Concat(run.Data.Problems)
                .Select(line => new object?[] { "Note", line }),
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

    private static string? AsText(object? cell) =>
        cell switch
        {
            string words => CsvExport.AsText(words),
            bool flag => flag ? "true" : "false",
            _ => $"{cell}",
        };

    private static IEnumerable<object?[]> Cells(RunResults results)
    {
        RunData data = results.Run.Data;
        if (data.Step is { } step)
            return
            [
                ["time (s)", "duty", "outlet (°C)"],
                .. step.Seconds.Zip(step.Celsius, (time, celsius) =>
                    new object?[] { time, time < 0 ? step.FromDuty : step.ToDuty, celsius }
                ),
            ];
        if (data.Schedule is { } segments)
            return
            [
                ["target (°C)", "ramp (s)", "hold (s)"],
                .. segments.Select(segment => new object?[] { segment.Target, segment.Ramp, segment.Hold }),
            ];
        if (data.Calibration is not { } calibration)
            return Runs(results);
        object?[] Probe(ProbeRole role) =>
            [role.Name(), calibration.Readings[(int)role], calibration.Offsets[(int)role], data.Simulated];
        return
        [
            ["probe", "read (°C)", "offset (K)", "simulated"],
            .. Enum.GetValues<ProbeRole>().Except(calibration.Unfitted).Select(Probe),
        ];
    }

    private static IEnumerable<object?[]> Runs(RunResults results)
    {
        bool isWater = results.Points.All(one => one.Point is { HotFluid: null, ColdFluid: null });
        string[] ofFluids =
        [
            "hotFluid",
            "hotCp (J/kgK)",
            "hotDensity (kg/m³)",
            "coldFluid",
            "coldCp (J/kgK)",
            "coldDensity (kg/m³)",
        ];
        yield return [.. Headings(), .. isWater ? [] : ofFluids];
        foreach (PointAnalysis one in results.Points)
        {
            object?[] fluids =
            [
                .. FluidCells(one.Point.FluidOf(Side.Hot)),
                .. FluidCells(one.Point.FluidOf(Side.Cold)),
            ];
            yield return [.. Row(one, results.Run.Data.Simulated), .. isWater ? [] : fluids];
        }
    }

    private static object?[] FluidCells(StreamFluid fluid) => [fluid.Name, fluid.SpecificHeat, fluid.Density];

    private static object?[] Headings()
    {
        static string Headed(string name, string unit) => unit == "" ? name : $"{name} ({unit})";
        List<object?> cells = ["run", "arrangement", "simulated"];
        cells.AddRange(MeasuredSignals.All.Select(signal => Headed(signal.Name(), signal.IsFlow() ? "L/min" : "°C")));
        cells.Add("area (m²)");
        foreach ((string name, string unit) in PointAnalysis.Columns)
            cells.AddRange(Headed(name, unit), Headed(name + " 95% interval", unit));
        return [.. cells, "warnings"];
    }

    private static object?[] Row(PointAnalysis one, bool simulated)
    {
        SteadyPoint point = one.Point;
        List<object?> cells = [point.Name, point.ArrangementName, simulated];
        cells.AddRange(point.Readings.Select(reading => (object?)reading.Value));
        cells.Add(point.Area);
        foreach ((_, UncertainValue? figure) in one.NamedQuantities())
            cells.AddRange(figure?.Value, figure?.Interval);
        return [.. cells, string.Join(' ', one.Warnings)];
    }
}
