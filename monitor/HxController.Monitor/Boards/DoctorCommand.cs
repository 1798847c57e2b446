using System.CommandLine;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using HxController.Monitor.Cli;
using HxController.Recording.Rigs;
using HxController.Recording.Samples;

namespace HxController.Monitor.Boards;

/// <summary><c>hxctl doctor</c>: listens to a board, on USB or through a running monitor, and reports on it.</summary>
internal sealed class DoctorCommand(Terminal terminal)
{
    private const double DefaultSeconds = 60;
    private const int PollMilliseconds = 250;

    private readonly Option<string> serial = CliOptions.Text("--serial", "The board's USB port.", "PORT");
    private readonly Option<int?> baud = CliOptions.Baud();
    private readonly Option<string> rig = CliOptions.Text(
        "--rig",
        "The name of a rig on a running monitor, instead of --serial.",
        "NAME"
    );
    private readonly MonitorConnectionOptions monitor = new();
    private readonly Option<double?> duration = CliOptions.Number(
        "--duration",
        "How many seconds to listen. The default is 60.",
        1,
        3600
    );
    private readonly Option<int?> count = CliOptions.Integer(
        "--samples",
        "Stop early, after this many samples.",
        1,
        3600
    );

    private readonly Option<bool> firstStart = CliOptions.Flag(
        "--first-start",
        "Print the first-start checklist for a new rig, instead of the report."
    );

    public Command Create()
    {
        var command = new Command(
            "doctor",
            "Listen to a board for a minute, and print a health report. It contains no passwords."
        )
        {
            serial,
            baud,
            rig,
            monitor.Url,
            monitor.Authority,
            duration,
            count,
            firstStart,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<JsonNode> StateOfAsync(MonitorClient client, string name)
    {
        JsonArray rigs = (await client.GetAsync("rigs")).AsArray();
        string known = rigs.Count == 0 ? "none" : string.Join(", ", rigs.Select(entry => entry!["rig"]));
        return rigs.FirstOrDefault(entry => (string?)entry!["rig"] == name)
            ?? throw new BadInputException(
                $"The monitor at {client.Address} has no rig called '{name}'. Its rigs: {known}."
            );
    }

    private static async Task<List<SampleRecord>> SamplesAfterAsync(MonitorClient client, string name, JsonNode? last)
    {
        DateTimeOffset? from = ((DateTimeOffset?)last?["time"])?.AddMilliseconds(1);
        string range = from is { } time ? "&from=" + IsoTime.Of(time.ToUnixTimeMilliseconds()) : "";
        JsonNode samples = await client.GetAsync($"rigs/{name}/samples?points=100000{range}");
        return [.. samples.AsArray().Select(json => SampleParser.Parse(Encoding.UTF8.GetBytes(json!.ToJsonString())))];
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken stop)
    {
        var span = TimeSpan.FromSeconds(parsed.GetValue(duration) ?? DefaultSeconds);
        int enough = parsed.GetValue(count) ?? int.MaxValue;
        ReceivedData received = await (
            (parsed.GetValue(serial), parsed.GetValue(rig)) switch
            {
                ({ } port, null) => OnUsbAsync(
                    new(port, parsed.GetValue(baud) ?? CliOptions.DefaultBaud),
                    span,
                    enough,
                    stop
                ),
                (null, { } name) => ThroughMonitorAsync(parsed, RigNames.Checked(name), span, enough, stop),
                _ => throw new BadInputException("Give either --serial PORT or --rig NAME."),
            }
        );
        IEnumerable<string> lines = parsed.GetValue(firstStart)
            ? new FirstStartChecklist(received.Samples).Lines()
            : new BoardHealthReport(received.Samples, received.Info).Lines(received.Warnings);
        foreach (string line in lines)
            await terminal.Output.WriteLineAsync(line);
    }

    private async Task<ReceivedData> OnUsbAsync(
        SerialPortSettings link,
        TimeSpan span,
        int enough,
        CancellationToken stop
    )
    {
        SayListening(span);
        int received = 0;
        SerialCapture capture = await SerialCapture.ListenAsync(
            link,
            span,
            _ => ++received >= enough,
            terminal.Error,
            stop
        );
        if (capture.Samples.Count == 0)
            throw new FailureException("No sample arrived. " + capture.LikelyCause);
        string? garbled = capture.Garbled > 0 ? $"Corrupted lines: {capture.Garbled}. Try a shorter USB cable." : null;
        return new ReceivedData(
            capture.Samples,
            capture.Info,
            [.. new[] { capture.BootFailure, garbled }.OfType<string>()]
        );
    }

    private async Task<ReceivedData> ThroughMonitorAsync(
        ParseResult parsed,
        string name,
        TimeSpan span,
        int enough,
        CancellationToken stop
    )
    {
        using MonitorClient client = monitor.Connect(parsed);
        JsonNode? last = (await StateOfAsync(client, name))["sample"];
        SayListening(span);
        Task ended = Task.Delay(span, stop);
        List<SampleRecord> samples = [];
        while (!ended.IsCompleted && samples.Count < enough)
        {
            await Task.WhenAny(ended, Task.Delay(PollMilliseconds * (1 + samples.Count / 60), stop));
            samples = await SamplesAfterAsync(client, name, last);
        }

        if (samples.Count == 0)
            throw new FailureException($"No sample arrived from {name}. Plug it in by USB, and try --serial.");
        JsonNode? info = (await StateOfAsync(client, name))["info"];
        return new ReceivedData(
            samples,
            info is JsonObject ? BoardInfo.From(info.Deserialize<JsonElement>()) : null,
            []
        );
    }

    private void SayListening(TimeSpan span) => terminal.Error.WriteLine($"Listening for {span.TotalSeconds:0} s.");

    /// <summary>What the board sent, by USB or through a monitor.</summary>
    private sealed record ReceivedData(List<SampleRecord> Samples, BoardInfo? Info, string[] Warnings);
}
