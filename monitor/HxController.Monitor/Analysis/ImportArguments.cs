using System.CommandLine;
using System.Text;
using HxController.Design;
using HxController.Monitor.Cli;
using HxController.Recording.Files;
using HxController.Tables.Layout;
using HxController.Tables.Vocabulary;

namespace HxController.Monitor.Analysis;

/// <summary>The command-line options for reading a table, shared by the commands that read one.</summary>
/// <param name="offered">Those that make a difference to this command.</param>
internal sealed class ImportArguments(IEnumerable<AnalyzeOption> offered)
{
    private readonly Dictionary<string, Option<string>> options = offered.ToDictionary(
        option => option.Name,
        option => CliOptions.Text("--" + option.Name, option.Help, option.Value)
    );
    private readonly Option<bool> transpose = CliOptions.Flag(
        "--" + AnalyzeOptions.Transpose,
        "Read each column as a run. This is needed only if the names in the first column are not recognised."
    );
    private readonly Option<string> words = CliOptions.Text(
        "--words",
        "A file of more words for headings, with lines such as \"hot: heet, heta\".",
        "FILE"
    );

    public IEnumerable<Option> All => [.. options.Values, transpose, words];

    /// <summary>A file, or - for standard input.</summary>
    public static Stream Open(string path)
    {
        if (path == ExampleFiles.Measurements && !File.Exists(path))
            return new MemoryStream(Encoding.UTF8.GetBytes(ExampleFiles.Text(path)));
        Stream source =
            path == "-"
                ? Console.OpenStandardInput()
                : new FileStream(UserPaths.ExistingFile(path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        if (source.CanSeek)
            return source;

        // A table is read twice, which a pipe cannot be.
        FileStream copy = AtomicFile.CreateTemporary();
        using (source)
            source.CopyTo(copy);
        copy.Position = 0;
        return copy;
    }

    public ImportOptions Read(ParseResult parsed) =>
        AnalyzeOptions.Read(
            name => options.TryGetValue(name, out Option<string>? option) ? parsed.GetValue(option) : null,
            ImportOptionNames.Flags
        ) with
        {
            Transpose = parsed.GetValue(transpose),
            Keywords = parsed.GetValue(words) is { } path
                ? KeywordDictionary.BuiltIn.With(TextFileReader.ReadSmall(path))
                : KeywordDictionary.BuiltIn,
        };
}
