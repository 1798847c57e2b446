using System.CommandLine;
using System.Text;
using HxController.Design;
using HxController.Lab.Points;
using HxController.Lab.Reports;
using HxController.Lab.Runs;
using HxController.Lab.Tables;
using HxController.Lab.Vocabulary;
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
        Description = "CSV, TSV, text, lvm, xlsx or xls: a table of runs, or a log. - is standard input.",
    };
    private readonly Dictionary<string, Option<string>> said = AnalyzeOptions.All.ToDictionary(
        option => option.Name,
        option => Options.Text("--" + option.Name, option.Help, option.Value)
    );
    private readonly Option<bool> transpose = Options.Flag(
        "--" + AnalyzeOptions.Transpose,
        "Each run is a column, and the names down the side are not known ones."
    );
    private readonly Option<string> words = Options.Text(
        "--words",
        "More words for headings, with lines such as \"hot: heet, heta\".",
        "FILE"
    );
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
        };
        foreach (Option option in (Option[])[.. said.Values, transpose, words, reports.Option, json])
            command.Options.Add(option);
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

        // A person finds the guesses under the table instead.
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

    private ReadingOptions OptionsIn(ParseResult parsed) =>
        AnalyzeOptions.Read(name => parsed.GetValue(said[name])) with
        {
            Transpose = parsed.GetValue(transpose),
            Lexicon = parsed.GetValue(words) is { } path
                ? Lexicon.BuiltIn.With(TextFiles.ReadSmall(path))
                : Lexicon.BuiltIn,
        };

    private Run Read(string path, ReadingOptions options)
    {
        using Stream stream = Open(path);
        string name = Path.GetFileName(path);
        RunData data = terminal.WithProgress("Reading", new Importer(stream, name, options).Import);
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
        foreach (string guess in results.Run.Data.Guesses)
            terminal.Output.WriteLine("Guessed: " + guess);
        foreach (string warning in results.Warnings)
            terminal.Error.WriteLine("Warning: " + warning);
        foreach (string sentence in results.Conclusion)
            terminal.Output.WriteLine(sentence);
    }
}
