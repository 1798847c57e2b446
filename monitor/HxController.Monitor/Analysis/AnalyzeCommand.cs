using System.CommandLine;
using System.Text;
using HxController.Design;
using HxController.Monitor.Runs;
using Spectre.Console;

namespace HxController.Monitor.Analysis;

internal static class AnalyzeCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE")
        {
            Description = "CSV, TSV, text or xlsx: a table of runs, or a log. - is standard input.",
        };
        Option<string> arrangement = Options.Text(
            "--arrangement",
            "parallel or counter, for rows that do not say.",
            "A"
        );
        Option<string> flowUnit = Options.Text(
            "--flow-unit",
            "L/min, L/h, L/s, gpm, kg/s and so on, for columns that do not say.",
            "U"
        );
        Option<string> temperatureUnit = Options.Text(
            "--temperature-unit",
            "C, F or K, for columns that do not say.",
            "U"
        );
        Option<string> basis = Options.Text(
            "--basis",
            "The heat rate that ε and UA rest on. By default mean.",
            "mean|hot|cold"
        );
        Option<string> map = Options.Text(
            "--map",
            "Columns by name or number, as in hotIn=T1,hotOut=T2,coldFlow=7.",
            "ROLE=COLUMN,…"
        );
        Option<string> sheet = Options.Text("--sheet", "The workbook's sheet.", "NAME"),
            kind = Options.Text("--as", "Whether rows are runs or a log's samples.", "runs|log");
        Option<string> area = Options.Text("--area", "The area that U rests on, such as 0.09 or \"900 cm2\".", "M2");
        Option<string> diameter = Options.Text("--diameter", "Or the tube's diameter, such as 15mm…", "M"),
            length = Options.Text("--length", "…and its length.", "M");
        Option<double?> probes = Options.Number("--probe-accuracy", "± K. By default 0.5.", 0, 20),
            meters = Options.Number("--flow-accuracy", "± per cent. By default 3.", 0, 50);
        Option<string[]> reports = ReportOption();
        Option<bool> json = Options.Json();
        var command = new Command(
            "analyze",
            "Work out ε, NTU and UA, with their uncertainty, from any rig's measurements."
        )
        {
            file,
            arrangement,
            flowUnit,
            temperatureUnit,
            basis,
            map,
            sheet,
            kind,
            area,
            diameter,
            length,
            probes,
            meters,
            reports,
            json,
        };
        command.SetAction(async parsed =>
        {
            var options = new ReadingOptions
            {
                Map = parsed.GetValue(map),
                Arrangement = parsed.GetValue(arrangement),
                FlowUnit = parsed.GetValue(flowUnit),
                TemperatureUnit = parsed.GetValue(temperatureUnit),
                Sheet = parsed.GetValue(sheet),
                Kind = parsed.GetValue(kind),
                Area = AreaOf(parsed.GetValue(area), parsed.GetValue(diameter), parsed.GetValue(length)),
                Accuracy = AccuracyOf(parsed.GetValue(probes), parsed.GetValue(meters)),
                Basis = BasisOf(parsed.GetValue(basis)),
            };
            string path = parsed.GetRequiredValue(file);
            string[] outputs = CheckedReports(parsed.GetValue(reports), path);
            await using Stream stream = Open(path);
            var run = new Run(
                0,
                Path.GetFileName(path),
                "",
                DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(),
                terminal.WithProgress("Reading", progress =>
                    Importer.Import(stream, Path.GetFileName(path), options, progress)
                )
            );
            var results = new RunResults(run);
            foreach (string output in outputs)
            {
                byte[] bytes = await RunFiles.RenderAsync(results, Path.GetExtension(output));
                SafeFile.Write(output, target => target.Write(bytes));
            }

            foreach (
                string line in run
                    .Data.Assumptions.Select(note => "Note: " + note)
                    .Concat(run.Data.Problems.Select(problem => "Warning: " + problem))
            )
                await terminal.Error.WriteLineAsync(line);
            if (parsed.GetValue(json))
                terminal.PrintJson(results.AsJson());
            else
                Print(terminal, results);
        });
        return command;
    }

    public static Option<string[]> ReportOption() =>
        new("--report")
        {
            Description = "Write a report: .html, .csv or .xlsx. It may be repeated.",
            HelpName = "FILE",
        };

    public static string[] CheckedReports(string[]? paths, string? source = null) =>
        Array.ConvertAll(paths ?? [], path => !RunFiles.ContentTypes.ContainsKey(Path.GetExtension(path))
                ? throw new BadInputException($"--report must end in .html, .csv or .xlsx; not '{path}'.")
            : source != null && Path.GetFullPath(path) == Path.GetFullPath(source)
                ? throw new BadInputException("--report would overwrite the measurements.")
            : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))
                ? throw new BadInputException($"There is no folder to write {path} into.")
            : path);

    public static Accuracy AccuracyOf(double? kelvin, double? percent) =>
        new(kelvin ?? new Accuracy().Probe, percent / 100 ?? new Accuracy().Meter);

    public static HeatRateBasis BasisOf(string? name) =>
        Array.IndexOf(["mean", "hot", "cold"], name ?? "mean") is >= 0 and var index
            ? (HeatRateBasis)index
            : throw new BadInputException($"--basis must be mean, hot or cold, not '{name}'.");

    public static double? AreaOf(string? area, string? diameter, string? length)
    {
        static double? Size(Quantity quantity, string? text, string name) =>
            text == null ? null : DesignException.Positive(quantity.Parse(text, name).Value, name);
        if ((diameter == null) != (length == null) || (area != null && diameter != null))
            throw new BadInputException("Give --area, or both --diameter and --length.");
        if (Size(Quantity.Length, diameter, "--diameter") > 1)
            throw new BadInputException($"--diameter {diameter} is over a metre. Write its unit, as in 15mm.");
        return Size(Quantity.Area, area, "--area")
            ?? Math.PI * Size(Quantity.Length, diameter, "--diameter") * Size(Quantity.Length, length, "--length");
    }

    private static Stream Open(string path)
    {
        if (path == Examples.Measurements && !File.Exists(path))
            return new MemoryStream(Encoding.UTF8.GetBytes(Examples.Text(path)));
        Stream source =
            path == "-"
                ? Console.OpenStandardInput()
                : new FileStream(Options.ExistingFile(path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        if (source.CanSeek)
            return source;

        // A table is read twice, which a pipe cannot be.
        FileStream copy = SafeFile.Scratch();
        using (source)
            source.CopyTo(copy);
        copy.Position = 0;
        return copy;
    }

    private static void Print(Terminal terminal, RunResults results)
    {
        if (results.Run.Data.Simulated)
            terminal.Output.WriteLine("These data are simulated.");
        ReportTable figures = Report.FiguresTable(results);
        Spectre.Console.Table table = Terminal.NewTable(figures.Headings);
        foreach (string[] row in figures.Rows)
            table.AddRow(row.Select(cell => new Text(cell)));
        terminal.Print(table);
        foreach (string warning in results.Warnings)
            terminal.Error.WriteLine("Warning: " + warning);
        foreach (string sentence in results.Conclusion)
            terminal.Output.WriteLine(sentence);
    }
}
