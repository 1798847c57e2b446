using System.CommandLine;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using HxController.Design;
using HxController.Monitor.Analysis;
using HxController.Monitor.Cli;
using HxController.Monitor.Settings;
using HxController.Recording.Mqtt;
using HxController.Simulation.Replay;
using HxController.Tables.Import;
using HxController.Tables.Layout;
using HxController.Tables.Logs;

namespace HxController.Monitor.Simulated;

/// <summary><c>hxctl replay</c>.</summary>
internal sealed partial class ReplayCommand(Terminal terminal)
{
    private const double DefaultSpeed = 10;
    private const int LongestName = 32;
    private const int LongestSource = 200;

    private static readonly string DefaultBroker = $"mqtt://127.0.0.1:{DefaultPorts.Mqtt(tls: false)}";

    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "A log, in any form that analyze reads. Several files are joined by their times.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<double?> speed = CliOptions.Number(
        "--speed",
        $"Seconds of the log to play in each real second. The default is {DefaultSpeed}.",
        0.5,
        100_000
    );
    private readonly Option<string> settingsFile = CliOptions.Text(
        "--settings",
        "A JSON file of rig settings, as for provision. Limits that it leaves out are fitted to the log.",
        "FILE"
    );
    private readonly Option<string> preset = RigPresets.Option(
        "Start from the settings of one of the documented rigs."
    );
    private readonly Option<string[]> shifts = CliOptions.Repeated(
        "--shift",
        "Seconds to add to the second file's times, if the clocks differ. Repeat it for a third file.",
        "SECONDS"
    );
    private readonly Option<string> broker = BrokerOptions.Broker($". The default is {DefaultBroker}.");
    private readonly Option<string> authority = BrokerOptions.Authority();
    private readonly Option<string> rig = CliOptions.Text(
        "--rig",
        "The rig's name on the page. The default is replay- followed by the first file's name.",
        "NAME"
    );
    private readonly ImportArguments reading = new(AnalyzeOptions.All.Where(option => !option.IsForResults));

    public Command Create()
    {
        var command = new Command(
            "replay",
            "Run the firmware on a log of your own rig, and show it on a running monitor."
        )
        {
            files,
            speed,
            settingsFile,
            preset,
            shifts,
            broker,
            authority,
            rig,
        };
        foreach (Option option in reading.All)
            command.Options.Add(option);
        command.SetAction((parsed, stop) => Task.Run(() => Replay(parsed, stop), CancellationToken.None));
        return command;
    }

    private static string NameFor(string path)
    {
        string name = "replay-" + NotOfName().Replace(Path.GetFileNameWithoutExtension(path), "-");
        return name[..Math.Min(name.Length, LongestName)].TrimEnd('-');
    }

    private static string SourceOf(string[] paths)
    {
        string names = string.Join(", ", paths.Select(path => path == "-" ? "standard input" : Path.GetFileName(path)));
        return names.Length <= LongestSource ? names : $"{Path.GetFileName(paths[0])} and {paths.Length - 1} more";
    }

    [GeneratedRegex("[^A-Za-z0-9_]+")]
    private static partial Regex NotOfName();

    private void Replay(ParseResult parsed, CancellationToken stop)
    {
        string[] paths = parsed.GetRequiredValue(files);
        var address = BrokerAddress.Parse(parsed.GetValue(broker) ?? DefaultBroker, parsed.GetValue(authority));
        string name = RigNames.Checked(parsed.GetValue(rig) ?? NameFor(paths[0]));
        JsonObject given = RigPresets.Under(parsed.GetValue(preset), parsed.GetValue(settingsFile));
        RigSettings settings = SettingsFile.AsBoardReads(given);
        settings.Rig = name;
        ImportOptions options = reading.Read(parsed) with { Rig = settings };

        var printer = new ReplayPrinter(terminal);
        var importer = new LogImporter(options);
        var input = new ReplayInput(Import(importer, paths, ShiftsOf(parsed, paths.Length)));
        var fitter = new ReplaySettingsFitter(
            input,
            settings,
            [.. given.Select(setting => setting.Key)],
            options.MeterFactor
        );
        printer.PrintReading(importer, input, fitter);

        using var player = new LogPlayer(input, fitter.Settings, SourceOf(paths), address, terminal.Error.WriteLine);
        player.Start(stop);
        double playbackSpeed = parsed.GetValue(speed) ?? DefaultSpeed;
        terminal.Error.WriteLine(
            $"Replaying {ElapsedTimeText.Of(input.Seconds)} at speed {playbackSpeed}. The monitor's page shows it as {name}. Ctrl+C stops."
        );
        bool isStored = player.Play(playbackSpeed, stop);
        printer.PrintSummary(player.Summary, input.Seconds, player.Stored);
        if (!isStored)
            throw new FailureException(
                $"The monitor at {address} stopped storing. Check that it is running, and replay again."
            );
    }

    private double[] ShiftsOf(ParseResult parsed, int fileCount)
    {
        string[] typed = parsed.GetValue(shifts) ?? [];
        if (typed.Length >= fileCount)
            throw new BadInputException(
                "--shift moves a file against the first, so give at most one for each further file."
            );
        return [0, .. typed.Select(text => Quantity.Time.Parse(text, "--shift").Value)];
    }

    private static ResampledLog Import(LogImporter importer, string[] paths, double[] shifts)
    {
        if (paths.CountBy(path => path).FirstOrDefault(count => count.Value > 1).Key is { } repeated)
            throw new BadInputException($"{repeated} is given twice.");
        bool namesDiffer = paths.DistinctBy(Path.GetFileName).Count() == paths.Length;
        List<LogFileSource> sources = [];
        try
        {
            foreach ((int at, string path) in paths.Index())
                sources.Add(
                    new(
                        namesDiffer ? Path.GetFileName(path) : path,
                        ImportArguments.Open(path),
                        shifts.ElementAtOrDefault(at)
                    )
                );
            return importer.Import(sources);
        }
        finally
        {
            sources.ForEach(source => source.Stream.Dispose());
        }
    }
}
