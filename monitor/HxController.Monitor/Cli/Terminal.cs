using System.CommandLine;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using HxController.Monitor.Storage;
using Microsoft.Data.Sqlite;
using Spectre.Console;

namespace HxController.Monitor.Cli;

/// <summary>Results go to <see cref="Output"/>; messages and progress go to <see cref="Error"/>.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool interactive = false)
{
    public static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    /// <summary>Standard input.</summary>
    public TextReader Input { get; init; } = TextReader.Null;

    public TextWriter Output { get; } = output;

    public TextWriter Error { get; } = TextWriter.Synchronized(error);

    /// <summary>Whether a person, not a file or a pipe, is reading.</summary>
    public bool IsInteractive { get; } = interactive;

    public static Terminal System()
    {
        Console.OutputEncoding = new UTF8Encoding(false);
        return new Terminal(Console.Out, Console.Error, !Console.IsErrorRedirected)
        {
            Input = new StreamReader(Console.OpenStandardInput()),
        };
    }

    public static Table NewTable(params IEnumerable<string> headings) =>
        new Table()
            .Border(TableBorder.Simple)
            .AddColumns([.. headings.Select(heading => new TableColumn(new Text(heading)))]);

    public async Task<int> RunAsync(string[] args, RootCommand root)
    {
        ParseResult parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        try
        {
            if (parsed.Errors.Count > 0 && parsed.CommandResult.Command == root && !args[0].StartsWith('-'))
            {
                string nearest = root
                    .Subcommands.MinBy(command => Fastenshtein.Levenshtein.Distance(command.Name, args[0]))!
                    .Name;
                throw new BadInputException($"There is no command '{args[0]}'. Did you mean '{nearest}'? See --help.");
            }

            if (parsed.Errors.Count > 0)
                throw new BadInputException(
                    string.Join(' ', parsed.Errors.Select(problem => problem.Message)) + " See --help."
                );
            return await parsed.InvokeAsync(
                new InvocationConfiguration
                {
                    Output = Output,
                    Error = Error,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = TimeSpan.FromSeconds(8),
                }
            );
        }
        catch (Exception problem) when ((BadInputIn(problem) ?? FailureIn(problem)) is { } message)
        {
            await Error.WriteLineAsync("hxctl: " + message);
            return BadInputIn(problem) == null ? 1 : 2;
        }
    }

    public void Print(Table table) => ConsoleOn(Output, ansi: false).Write(table);

    public void PrintJson(object value) => Output.WriteLine(JsonSerializer.Serialize(value, Json));

    /// <summary>Shows a bar while the work reports shares from 0 to 1; into a file, a line for each quarter of slow work.</summary>
    public T WithProgress<T>(string title, Func<Action<double>, T> work)
    {
        if (IsInteractive)
        {
            return ConsoleOn(Error, ansi: true)
                .Progress()
                .AutoClear(true)
                .Columns(
                    new TaskDescriptionColumn(),
                    new ProgressBarColumn(),
                    new PercentageColumn(),
                    new RemainingTimeColumn()
                )
                .Start(context =>
                {
                    ProgressTask bar = context.AddTask(title, maxValue: 1);
                    return work(share => bar.Value = share);
                });
        }

        long started = Environment.TickCount64;
        int quarters = 0;
        return work(share =>
        {
            int now = (int)(share * 4);
            if (
                now > quarters
                && Interlocked.Exchange(ref quarters, now) < now
                && Environment.TickCount64 - started > 2000
            )
                Error.WriteLine($"{title}: {now * 25}%");
        });
    }

    /// <summary>The message, where the cause lies in what the user gave.</summary>
    public static string? BadInputIn(Exception problem) =>
        problem switch
        {
            BadInputException or RefusedException or Design.DesignException => problem.Message,
            ArgumentOutOfRangeException { Source: "HxController.Thermal" } => problem.Message.Split(" (Parameter")[0],
            _ => null,
        };

    private static string? FailureIn(Exception problem) =>
        problem switch
        {
            FailureException or IOException or UnauthorizedAccessException => problem.Message,
            SqliteException storage => Database.Explain(storage),
            OperationCanceledException => "Stopped.",
            _ => null,
        };

    private IAnsiConsole ConsoleOn(TextWriter writer, bool ansi)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = ansi ? AnsiSupport.Detect : AnsiSupport.No,
                Interactive = ansi ? InteractionSupport.Yes : InteractionSupport.No,
                ColorSystem = ansi ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            }
        );
        console.Profile.Width = IsInteractive && !Console.IsOutputRedirected ? Math.Max(Console.WindowWidth, 60) : 160;
        return console;
    }
}
