using System.CommandLine;
using System.Text;
using HxController.Design;
using HxController.Lab.Points;
using HxController.Lab.Reports;
using HxController.Lab.Runs;
using HxController.Lab.Tables;
using HxController.Monitor.Cli;
using HxController.Monitor.Runs;
using HxController.Recording.Files;
using Spectre.Console;

namespace HxController.Monitor.Analysis;

/// <summary><c>hxctl analyze</c>.</summary>
internal sealed class AnalyzeCommand(Terminal terminal)
{
    private readonly Argument<string> file = new("FILE")
    {
        Description = "CSV, TSV, text or xlsx: a table of runs, or a log. - is standard input.",
    };
    private readonly Option<string> arrangement = Options.Text(
        "--arrangement",
        "parallel or counter, for rows that do not say.",
        "A"
    );
    private readonly Option<string> flowUnit = Options.Text(
        "--flow-unit",
        "L/min, L/h, L/s, gpm, kg/s and so on, for columns that do not say.",
        "U"
    );
    private readonly Option<string> temperatureUnit = Options.Text(
        "--temperature-unit",
        "C, F or K, for columns that do not say.",
        "U"
    );
    private readonly Option<string> basis = Options.Text(
        "--basis",
        "The heat rate that ε and UA rest on. By default mean.",
        "mean|hot|cold"
    );
    private readonly Option<string> map = Options.Text(
        "--map",
        "Columns by name or number, as in hotIn=T1,hotOut=T2,coldFlow=7.",
        "ROLE=COLUMN,…"
    );
    private readonly Option<string> sheet = Options.Text("--sheet", "The workbook's sheet.", "NAME");
    private readonly Option<string> kind = Options.Text(
        "--as",
        "Whether rows are runs or a log's samples.",
        "runs|log"
    );
    private readonly Option<string> area = Options.Text(
        "--area",
        "The area that U rests on, such as 0.09 or \"900 cm2\".",
        "M2"
    );
    private readonly Option<string> diameter = Options.Text("--diameter", "Or the tube's diameter, such as 15mm…", "M");
    private readonly Option<string> length = Options.Text("--length", "…and its length.", "M");
    private readonly Option<double?> probes = Options.Number("--probe-accuracy", "± K. By default 0.5.", 0, 20);
    private readonly Option<double?> meters = Options.Number("--flow-accuracy", "± per cent. By default 3.", 0, 50);
    private readonly ReportOption reports = new();
    private readonly Option<bool> json = Options.Json();

    public Command Create()
    {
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
            reports.Option,
            json,
        };
        command.SetAction(AnalyzeAsync);
        return command;
    }

    private static Stream Open(string path)
    {
        if (path == Examples.Measurements && !File.Exists(path))
            return new MemoryStream(Encoding.UTF8.GetBytes(Examples.Text(path)));
        Stream source =
            path == "-"
                ? Console.OpenStandardInput()
                : new FileStream(UserPaths.ExistingFile(path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        if (source.CanSeek)
            return source;

        // A table is read twice, which a pipe cannot be.
        FileStream copy = SafeFile.Scratch();
        using (source)
            source.CopyTo(copy);
        copy.Position = 0;
        return copy;
    }

    private async Task AnalyzeAsync(ParseResult parsed)
    {
        ReadingOptions options = OptionsIn(parsed);
        string path = parsed.GetRequiredValue(file);
        string[] outputs = reports.Paths(parsed, source: path);
        var results = new RunResults(Read(path, options));
        foreach (string output in outputs)
        {
            byte[] bytes = await RunFiles.RenderAsync(results, Path.GetExtension(output));
            SafeFile.Write(output, target => target.Write(bytes));
        }

        foreach (string note in results.Run.Data.Assumptions)
            await terminal.Error.WriteLineAsync("Note: " + note);
        foreach (string problem in results.Run.Data.Problems)
            await terminal.Error.WriteLineAsync("Warning: " + problem);
        if (parsed.GetValue(json))
            terminal.PrintJson(results.AsJson());
        else
            Print(results);
    }

    private ReadingOptions OptionsIn(ParseResult parsed) =>
        new()
        {
            Map = parsed.GetValue(map),
            Arrangement = parsed.GetValue(arrangement),
            FlowUnit = parsed.GetValue(flowUnit),
            TemperatureUnit = parsed.GetValue(temperatureUnit),
            Sheet = parsed.GetValue(sheet),
            Kind = parsed.GetValue(kind),
            Area = ReadingOptions.AreaOf(parsed.GetValue(area), parsed.GetValue(diameter), parsed.GetValue(length)),
            Accuracy = ReadingOptions.AccuracyOf(parsed.GetValue(probes), parsed.GetValue(meters)),
            Basis = ReadingOptions.BasisOf(parsed.GetValue(basis)),
        };

    private Run Read(string path, ReadingOptions options)
    {
        using Stream stream = Open(path);
        string name = Path.GetFileName(path);
        RunData data = terminal.WithProgress("Reading", progress => Importer.Import(stream, name, options, progress));
        return new Run(Id: 0, name, Notes: "", DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(), data);
    }

    private void Print(RunResults results)
    {
        if (results.Run.Data.Simulated)
            terminal.Output.WriteLine("These data are simulated.");
        ReportTable figures = ReportTables.Derived(results);
        var table = Terminal.NewTable(figures.Headings);
        foreach (string[] row in figures.Rows)
            table.AddRow(row.Select(cell => new Text(cell)));
        terminal.Print(table);
        foreach (string warning in results.Warnings)
            terminal.Error.WriteLine("Warning: " + warning);
        foreach (string sentence in results.Conclusion)
            terminal.Output.WriteLine(sentence);
    }
}
