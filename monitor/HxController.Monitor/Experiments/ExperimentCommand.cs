using System.CommandLine;
using System.Net.Http.Json;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using HxController.Monitor.Analysis;
using HxController.Monitor.Runs;
using HxController.Monitor.Serving;
using HxController.Monitor.Simulated;

namespace HxController.Monitor.Experiments;

/// <summary>Starts and follows an experiment on a running monitor, through its HTTP routes.</summary>
internal sealed class ExperimentCommand(Terminal terminal)
{
    private const string KeyVariable = "HXCTL_KEY";

    private readonly Option<string> url = Options.Text(
        "--url",
        $"The monitor. By default http://127.0.0.1:{ServeSettings.DefaultHttpPort}. With --lan, the operator's link, or set {KeyVariable}.",
        "URL"
    );
    private readonly Option<string> authority = Options.Text(
        "--ca",
        "The authority of a monitor that runs with --tls.",
        "FILE"
    );
    private readonly Option<bool> demo = Options.Flag(
        "--demo",
        "Use a virtual rig of its own, and no running monitor."
    );
    private readonly Option<bool> ideal = SimulateCommand.Ideal();
    private readonly Option<string> rig = Options.Text(
        "--rig",
        "The rig. By default the only one that is online.",
        "NAME"
    );
    private readonly Option<string> name = Options.Text("--name", "The run's name.", "TEXT"),
        notes = Options.Text("--notes", "Its notes.", "TEXT");
    private readonly Option<double?> hotFlow = Options.Number("--hot-flow", "L/min. By default as proposed.", 0.01, 30),
        coldFlow = Options.Number("--cold-flow", "L/min.", 0.01, 30);
    private readonly Option<string[]> reports = AnalyzeCommand.ReportOption();
    private readonly Option<bool> json = Options.Json();
    private bool hasStarted;

    public Command Create()
    {
        Argument<long> first = new("FIRST"),
            second = new("SECOND");
        Command compare = Of(RunKind.Compare),
            two =
                new("runs", "Compare two stored runs, by their numbers.")
                {
                    first,
                    second,
                    url,
                    authority,
                    reports,
                    json,
                };
        compare.Options.Add(hotFlow);
        compare.Options.Add(coldFlow);
        two.SetAction(
            (parsed, _) =>
                WithMonitorAsync(parsed, null, async http =>
                    (long)
                        (
                            await PostAsync(
                                http,
                                "runs",
                                new { first = parsed.GetValue(first), second = parsed.GetValue(second) }
                            )
                        )["id"]!
                )
        );
        return new Command("experiment", "Run an experiment, as the page does.")
        {
            compare,
            Of(RunKind.Sweep),
            Of(RunKind.Calibrate),
            Of(RunKind.TwoRuns),
            two,
        };
    }

    private static async Task<JsonNode> ReadAsync(Task<HttpResponseMessage> call)
    {
        using HttpResponseMessage response = await call;
        JsonNode? body =
            response.Content.Headers.ContentType?.MediaType == "application/json"
                ? await response.Content.ReadFromJsonAsync<JsonNode>()
                : null;
        return response.IsSuccessStatusCode && body != null
            ? body
            : throw new BadInputException(
                (string?)body?["error"]
                    ?? $"The monitor answered {(int)response.StatusCode}. With --lan it needs the operator's link."
            );
    }

    private static Task<JsonNode> PostAsync(HttpClient http, string route, object? body = null) =>
        ReadAsync(http.PostAsJsonAsync("/api/" + route, body, Terminal.Json));

    private static async Task<string> OnlyRigAsync(HttpClient http, bool wait)
    {
        string[] online =
        [
            .. (await ReadAsync(http.GetAsync("/api/rigs")))
                .AsArray()
                .Where(entry => (bool)entry!["online"]! && entry["sample"] != null)
                .Select(entry => (string)entry!["rig"]!),
        ];
        if (online.Length == 0 && wait)
            await Task.Delay(100);
        return online is [var only] ? only
            : online.Length == 0 && wait ? await OnlyRigAsync(http, wait)
            : throw new BadInputException(
                online.Length == 0 ? "No rig is online." : $"Choose a rig with --rig: {string.Join(", ", online)}."
            );
    }

    private Command Of(RunKind kind)
    {
        Command command =
            kind == RunKind.TwoRuns
                ? new("tubes", "Measure, let you change the tube, and measure again.")
                : new(kind.ToString().ToLowerInvariant(), Run.TitleOf(kind) + ".");
        foreach (Option option in new Option[] { url, authority, demo, ideal, rig, name, notes, reports, json })
            command.Options.Add(option);
        command.SetAction(
            async (parsed, stop) =>
            {
                var request = new ExperimentRequest(
                    kind,
                    parsed.GetValue(name),
                    parsed.GetValue(notes),
                    kind == RunKind.Compare ? parsed.GetValue(hotFlow) : null,
                    kind == RunKind.Compare ? parsed.GetValue(coldFlow) : null
                );
                if (parsed.GetValue(ideal) && !parsed.GetValue(demo))
                    throw new BadInputException("--ideal needs --demo.");
                string? folder = parsed.GetValue(demo) ? Directory.CreateTempSubdirectory("hxctl-").FullName : null;
                try
                {
                    await using MonitorHost? own =
                        folder == null
                            ? null
                            : await MonitorHost.StartAsync(
                                new ServeSettings(folder)
                                {
                                    HttpPort = 0,
                                    MqttPort = 0,
                                    DemoRigs = 1,
                                    DemoBuild = SimulateCommand.Build(parsed.GetValue(ideal)),
                                    Speed = 150,
                                },
                                terminal.Error
                            );
                    await WithMonitorAsync(parsed, own?.LocalUrl, async http =>
                        await FollowAsync(
                            http,
                            parsed.GetValue(rig) ?? await OnlyRigAsync(http, own != null),
                            request,
                            own != null,
                            stop
                        )
                    );
                }
                finally
                {
                    if (folder != null)
                        Directory.Delete(folder, recursive: true);
                }
            }
        );
        return command;
    }

    private async Task WithMonitorAsync(ParseResult parsed, string? own, Func<HttpClient, Task<long>> makeRun)
    {
        string[] outputs = AnalyzeCommand.CheckedReports(parsed.GetValue(reports));
        if (
            !Uri.TryCreate(
                own ?? parsed.GetValue(url) ?? $"http://127.0.0.1:{ServeSettings.DefaultHttpPort}",
                UriKind.Absolute,
                out Uri? address
            ) || address.Scheme is not ("http" or "https")
        )
            throw new BadInputException("--url must be an http:// or https:// address.");
        X509ChainPolicy? trust =
            parsed.GetValue(authority) == null
                ? null
                : new() { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
        trust?.CustomTrustStore.AddRange(Mqtt.BrokerAddress.ReadAuthorities(parsed.GetValue(authority)!));
        using var http = new HttpClient(
            new SocketsHttpHandler { UseProxy = false, SslOptions = { CertificateChainPolicy = trust } }
        )
        {
            BaseAddress = address,
        };
        if (
            (
                System.Web.HttpUtility.ParseQueryString(address.Query)["key"]
                ?? Environment.GetEnvironmentVariable(KeyVariable)
            ) is
            { } key
        )
            http.DefaultRequestHeaders.Authorization = new("Bearer", key);
        try
        {
            long id = await makeRun(http);
            foreach (string output in outputs)
            {
                byte[] bytes = await http.GetByteArrayAsync($"/api/runs/{id}/report{Path.GetExtension(output)}");
                SafeFile.Write(output, target => target.Write(bytes));
            }

            JsonNode results = await ReadAsync(http.GetAsync($"/api/runs/{id}"));
            foreach (JsonNode? warning in results["runs"]!.AsArray().SelectMany(run => run!["warnings"]!.AsArray()))
                await terminal.Error.WriteLineAsync($"Warning: {warning}");
            if (parsed.GetValue(json))
                terminal.PrintJson(results);
            else
                await terminal.Output.WriteLineAsync(
                    $"Run {id}{((bool)results["simulated"]! ? ", simulated" : "")}. {string.Join('\n', results["conclusion"]!.AsArray())}"
                );
        }
        catch (HttpRequestException problem)
        {
            string advice = hasStarted
                ? "Check at the rig that the pumps have stopped."
                : "Start hxctl serve, or try --demo.";
            throw new FailureException(
                $"The monitor at {address.GetLeftPart(UriPartial.Authority)} cannot be reached ({problem.Message.TrimEnd('.')}). {advice}"
            );
        }
    }

    private async Task<long> FollowAsync(
        HttpClient http,
        string rigName,
        ExperimentRequest request,
        bool unattended,
        CancellationToken stop
    )
    {
        string route = $"rigs/{Options.RigName(rigName)}/experiment";
        string? said = null;
        for (
            JsonNode now = await PostAsync(http, route, request);
            ;
            now = await ReadAsync(http.GetAsync("/api/" + route, CancellationToken.None))
        )
        {
            hasStarted = true;
            string activity = (string)now["activity"]!;
            if ((string?)now["stage"] == "failed")
                throw new FailureException(activity);
            string left = (double?)now["secondsLeft"] is { } seconds
                ? $", about {Pages.Show.Duration(seconds)} left"
                : "";
            if (activity != said)
                await terminal.Error.WriteLineAsync($"{(double)now["share"]!, 4:0%}{left}: {said = activity}");
            if ((long?)now["run"] is { } id)
                return id;

            bool prompted = now["prompt"] != null && !stop.IsCancellationRequested;
            if (prompted)
                await PostAsync(
                    http,
                    route + (unattended || await ConfirmedAsync((string)now["prompt"]!, stop) ? "/continue" : "/stop")
                );
            if (stop.IsCancellationRequested)
                await PostAsync(http, route + "/stop");
            await Task.Delay(200, CancellationToken.None);
        }
    }

    private async Task<bool> ConfirmedAsync(string prompt, CancellationToken stop)
    {
        await terminal.Error.WriteLineAsync(prompt + " Then press Enter.");
        Task<string?> line = Task.Run(Console.ReadLine, CancellationToken.None);
        return await Task.WhenAny(line, Task.Delay(Timeout.Infinite, stop)) == line && await line != null;
    }
}
