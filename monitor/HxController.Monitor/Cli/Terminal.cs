using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using HxController.Recording.Files;
using HxController.Recording.Storage;
using Spectre.Console;

namespace HxController.Monitor.Cli;

/// <summary>Results go to <see cref="Output"/>; messages and progress go to <see cref="Error"/>.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool interactive = false)
{
    private const int QuickMilliseconds = 2000;

    /// <summary>Standard input.</summary>
    public TextReader Input { get; init; } = TextReader.Null;

    public TextWriter Output { get; } = output;

    public TextWriter Error { get; } = TextWriter.Synchronized(error);

    /// <summary>Whether a person, not a file or a pipe, is reading.</summary>
    public bool IsInteractive { get; } = interactive;

    public static Terminal System()
    {
        Console.OutputEncoding = new UTF8Encoding(false);
        return new Terminal(Console.Out, new BestEffortWriter(Console.Error), !Console.IsErrorRedirected)
        {
            Input = new StreamReader(Console.OpenStandardInput()),
        };
    }

    public static Table NewTable(params IEnumerable<string> headings) =>
        new Table()
            .Border(TableBorder.Simple)
            .AddColumns([.. headings.Select(heading => new TableColumn(new Text(heading)))]);

    public void OpenBrowser(string url)
    {
        try
        {
            Process.Start(new ProcessStartInfo(url) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            Error.WriteLine("No browser could be started; open the page yourself.");
        }
    }

    public void Print(Table table) => ConsoleOn(Output, ansi: false).Write(table);

    public void PrintJson(object value) => Output.WriteLine(JsonSerializer.Serialize(value, JsonFormat.Readable));

    /// <summary>
    /// Shows a bar while the work reports shares from 0 to 1; into a file, a line for each quarter of slow work.
    /// </summary>
    public T WithProgress<T>(string title, Func<Action<double>, T> work) =>
        IsInteractive ? WithBar(title, work) : work(ByQuarters(title));

    private T WithBar<T>(string title, Func<Action<double>, T> work) =>
        ConsoleOn(Error, ansi: true)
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

    private Action<double> ByQuarters(string title)
    {
        long started = Environment.TickCount64;
        int reported = 0;
        return share =>
        {
            int quarters = (int)(share * 4);
            bool isNew = quarters > reported && Interlocked.Exchange(ref reported, quarters) < quarters;
            if (isNew && Environment.TickCount64 - started > QuickMilliseconds)
                Error.WriteLine($"{title}: {quarters * 25}%");
        };
    }

    private IAnsiConsole ConsoleOn(TextWriter writer, bool ansi)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(ansi ? Console.Error : writer),
                Ansi = ansi ? AnsiSupport.Detect : AnsiSupport.No,
                Interactive = ansi ? InteractionSupport.Yes : InteractionSupport.No,
                ColorSystem = ansi ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            }
        );
        console.Profile.Width = IsInteractive && !Console.IsOutputRedirected ? Math.Max(Console.WindowWidth, 60) : 160;
        return console;
    }
}
