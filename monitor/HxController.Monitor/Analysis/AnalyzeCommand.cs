using System.CommandLine;
using HxController.Lab.Reports;
using HxController.Lab.Runs;
using HxController.Monitor.Cli;
using HxController.Monitor.Runs;
using HxController.Recording.Files;
using HxController.Tables.Import;
using HxController.Tables.Layout;
using Spectre.Console;

namespace HxController.Monitor.Analysis;

/// <summary><c>hxctl analyze</c>.</summary>
internal sealed class AnalyzeCommand(Terminal terminal)
{
    private readonly Argument<string> file = new("FILE")
    {
        Description = "A table of runs or a log, as CSV, TSV, text, lvm, xlsx or xls. Use - for standard input.",
    };
    private readonly ImportArguments import = new(AnalyzeOptions.All);
    private readonly ReportOption reports = new();
    private readonly Option<bool> json = CliOptions.Json();

    public Command Create()
    {
        var command = new Command(
            "analyze",
            "Calculate ε, NTU and UA, with their uncertainty, from any rig's measurements."
        )
        {
            file,
        };
        foreach (Option option in (Option[])[.. import.All, reports.Option, json])
            command.Options.Add(option);
        command.SetAction(AnalyzeAsync);
        return command;
    }

    private async Task AnalyzeAsync(ParseResult parsed)
    {
        ImportOptions options = import.Read(parsed);
        string path = parsed.GetRequiredValue(file);
        string[] outputs = reports.Paths(parsed, source: path);
        var results = new RunResults(Read(path, options));
        foreach (string output in outputs)
        {
            byte[] bytes = await ReportFiles.RenderAsync(results, Path.GetExtension(output));
            AtomicFile.Write(output, target => target.Write(bytes));
        }

        // Without --json, the guesses are printed under the table.
        foreach (string guess in parsed.GetValue(json) ? results.Run.Data.Guesses : [])
            await terminal.Error.WriteLineAsync("Guessed: " + guess);
        foreach (string note in results.Run.Data.Assumptions)
            await terminal.Error.WriteLineAsync("Note: " + note);
        foreach (string problem in results.Run.Data.Problems)
            await terminal.Error.WriteLineAsync("Warning: " + problem);
        if (parsed.GetValue(json))
            terminal.PrintJson(results.AsJson());
        else
            Print(results);
    }

    private StoredRun Read(string path, ImportOptions options)
    {
        using Stream stream = ImportArguments.Open(path);
        string name = Path.GetFileName(path);
        var data = RunData.Of(terminal.WithProgress("Reading", new TableImporter(stream, name, options).Import));
        return new StoredRun(Id: 0, name, Notes: "", DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(), data);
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
        foreach (string guess in results.Run.Data.Guesses)
            terminal.Output.WriteLine("Guessed: " + guess);
        foreach (string warning in results.Warnings)
            terminal.Error.WriteLine("Warning: " + warning);
        foreach (string sentence in results.Conclusion)
            terminal.Output.WriteLine(sentence);
    }
}
