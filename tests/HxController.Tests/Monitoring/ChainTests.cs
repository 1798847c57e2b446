using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using HxController.Monitor.Rigs;
using Microsoft.Extensions.Time.Testing;

namespace HxController.Tests.Monitoring;

public class ChainTests
{
    [Needs("mosquitto_sub", "mosquitto_pub")]
    public async Task Mosquittos_tools_see_the_demo_command_it_and_are_logged()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync(settings =>
            settings with
            {
                DemoRigs = 1,
                Speed = 50,
            }
        );
        string[] broker = ["-h", "127.0.0.1", "-p", $"{monitor.Host.Broker.Port}"];
        JsonNode seen = JsonNode.Parse(
            await Child.RunAsync("mosquitto_sub", [.. broker, "-t", "hx/demo-1/telemetry", "-C", "1"])
        )!;
        Assert.Equal(
            (true, "auto", "counter", 40),
            ((bool)seen["simulated"]!, (string?)seen["mode"], (string?)seen["arrangement"], (int)seen["target"]!)
        );

        await Child.RunAsync("mosquitto_pub", [.. broker, "-t", "hx/demo-1/command", "-m", """{"target":35}"""]);
        await Check.Eventually(async () =>
            (await monitor.GetAsync("rigs"))[0]!["sample"] is { } sample
            && (bool)sample["steady"]!
            && Math.Abs((double)sample["coldOut"]! - 35) < 0.2
        );
        Assert.Equal("accepted", (string?)(await monitor.GetAsync("rigs/demo-1/commands"))[0]!["result"]);

        await Child.RunAsync(
            "mosquitto_pub",
            [.. broker, "-t", "hx/mine/telemetry", "-m", TestMonitor.Sample(0, "\"hotIn\":51.5,\"extra\":[1,{}]")]
        );
        JsonNode stored = (await monitor.SamplesAsync("mine", 1))[0]!;
        Assert.Equal(51.5, (double)stored["hotIn"]!);
        Assert.All(new[] { "hotOut", "heatRate", "mode", "simulated", "steady", "faults" }, name =>
            Assert.Null(stored[name])
        );
    }

    [Fact]
    public async Task Malformed_messages_are_counted_and_stop_nothing()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        using TestClient client = await monitor.ClientAsync();
        string[] bad =
        [
            "",
            "junk",
            "[]",
            """{"v":1,"boot":1,"seq":0}""",
            """{"v":2,"boot":1,"seq":0,"uptime":1}""",
            TestMonitor.Sample(-1),
            TestMonitor.Sample(0, "\"hotIn\":\"55\""),
            TestMonitor.Sample(0, "\"hotIn\":1e999"),
            TestMonitor.Sample(0) + "x",
            TestMonitor.Sample(0, "\"x\":" + new string('[', 50) + new string(']', 50)),
            TestMonitor.Sample(0, $"\"x\":\"{new string('a', 20_000)}\""),
            TestMonitor.Sample(0, "\"mode\":\"\\ud800\""),
        ];
        foreach (string payload in bad)
            await client.PublishAsync("hx/a/telemetry", payload);
        await client.PublishAsync("hx/a b/telemetry", TestMonitor.Sample(0));
        await client.PublishAsync("hx/a/telemetry", TestMonitor.Sample(0));

        Assert.Single(await monitor.SamplesAsync("a", 1));
        Assert.Equal(bad.Length + 1, (int)(await monitor.GetAsync("status"))["malformed"]!);
        Assert.Contains("Malformed messages ignored: 13", await monitor.Http.GetStringAsync(""));
    }

    [Fact]
    public async Task An_oversized_packet_ends_its_connection_and_no_other()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        using TestClient greedy = await monitor.ClientAsync(),
            other = await monitor.ClientAsync();
        await Assert.ThrowsAnyAsync<Exception>(() => greedy.PublishAsync("hx/a/telemetry", new string('x', 300_000)));
        await other.PublishAsync("hx/a/telemetry", TestMonitor.Sample(0));
        Assert.Single(await monitor.SamplesAsync("a", 1));
    }

    [Fact]
    public async Task Commands_answer_with_the_statuses_of_the_contract()
    {
        var time = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using TestMonitor monitor = await TestMonitor.StartAsync(
            settings => settings with { DemoRigs = 1, Speed = 20 },
            time: time
        );
        await monitor.SamplesAsync("demo-1", 1);
        Assert.Equal(
            """{"id":"a1","ok":true}""",
            await (await monitor.CommandAsync("demo-1", """{"id":"a1","target":42}""")).Content.ReadAsStringAsync()
        );
        using HttpResponseMessage refused = await monitor.CommandAsync(
            "demo-1",
            """{"settings":{"wifiPassword":"hunter2"}}"""
        );
        Assert.Equal(
            (HttpStatusCode.OK, false),
            (refused.StatusCode, (bool)(await refused.Content.ReadFromJsonAsync<JsonNode>())!["ok"]!)
        );
        Assert.Equal(HttpStatusCode.BadRequest, (await monitor.CommandAsync("demo-1", "{")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await monitor.CommandAsync("nobody", "{}")).StatusCode);
        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await monitor.Http.GetAsync("api/rigs/demo-1/samples?from=yesterday")).StatusCode
        );
        await Check.Eventually(() => monitor.Part<Commander>().Recent("demo-1", 9).Count == 2);
        Assert.DoesNotContain("hunter2", (await monitor.GetAsync("rigs/demo-1/commands")).ToJsonString());

        using TestClient mute = await monitor.ClientAsync();
        await mute.SubscribeAsync("hx/mute/command");
        await mute.PublishAsync("hx/mute/telemetry", TestMonitor.Sample(0));
        Task<HttpResponseMessage> waiting = monitor.CommandAsync("mute", "{}");
        await Check.Eventually(() => !mute.Received.IsEmpty);
        time.Advance(TimeSpan.FromSeconds(5));
        Assert.Equal(HttpStatusCode.GatewayTimeout, (await waiting).StatusCode);
        Assert.Equal(Presence.Stale, monitor.Part<RigDirectory>().Find("mute")!.Presence);
        await mute.PublishAsync("hx/mute/status", "offline");
        Assert.Equal(HttpStatusCode.Conflict, (await monitor.CommandAsync("mute", "{}")).StatusCode);
        Assert.Single(mute.Received);

        HttpResponseMessage[] flood = await Task.WhenAll(
            Enumerable.Range(0, 60).Select(_ => monitor.CommandAsync("mute", "{}"))
        );
        Assert.Contains(flood, response => response.StatusCode == HttpStatusCode.TooManyRequests);
    }

    [Fact]
    public async Task History_outlasts_a_restart_and_exports_with_real_and_simulated_apart()
    {
        using var folder = new TempFolder();
        await using (TestMonitor first = await TestMonitor.StartAsync(folder: folder.Path))
        {
            using TestClient client = await first.ClientAsync();
            await client.PublishAsync("hx/a/telemetry", TestMonitor.Sample(0, "\"simulated\":true,\"hotIn\":1"));
            await client.PublishAsync(
                "hx/a/telemetry",
                TestMonitor.Sample(0, "\"hotIn\":-2.5,\"faults\":[\"=1+1\",\"x'); DROP TABLE samples;--\"]")
            );
            await client.PublishAsync("hx/a/telemetry", TestMonitor.Sample(1));
        }

        await using TestMonitor second = await TestMonitor.StartAsync(folder: folder.Path);
        Assert.False((bool)(await second.GetAsync("rigs"))[0]!["online"]!);
        Assert.Equal(2, (await second.SamplesAsync("a", 0, "simulated=false")).Count);
        Assert.Single(await second.SamplesAsync("a", 0, "simulated=true"));

        Ran export = await Tools.Hxctl("export", "--data", folder.Path, "--rig", "a");
        string[] lines = export.Output.TrimEnd().Split('\n');
        Assert.Equal(3, lines.Length);
        Assert.StartsWith("rig,time,v,boot,seq,uptime,simulated,hotIn,hotOut,", lines[0]);
        Assert.Matches(@"^a,\d{4}-\d\d-\d\dT[\d:.]+Z,1,1,0,1,,-2\.5,,.*,'=1\+1;x'\); DROP TABLE samples;--$", lines[1]);
        Assert.Contains("--simulated", export.Error);
        Assert.Equal(export.Output, await second.Http.GetStringAsync("api/rigs/a/samples.csv?simulated=false"));
    }

    [Fact]
    public async Task A_port_in_use_and_a_second_monitor_are_refused_clearly()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        using var folder = new TempFolder();
        Ran port = await Tools.Hxctl(
            "serve",
            "--data",
            folder.Path,
            "--http-port",
            "0",
            "--mqtt-port",
            $"{monitor.Host.Broker.Port}",
            "--no-browser"
        );
        Assert.Equal(1, port.Exit);
        Assert.Contains(
            $"Port {monitor.Host.Broker.Port} is already in use. Choose another with --mqtt-port",
            port.Error
        );

        using Child second = Child.Hxctl("serve", "--data", monitor.Folder, "--no-browser");
        await second.SaysAsync("Another hxctl is already using");
    }

    [Fact]
    public async Task Simulate_runs_rigs_against_a_broker_until_its_duration_ends()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        Assert.Equal(
            0,
            (
                await Tools.Hxctl(
                    "simulate",
                    "--broker",
                    monitor.Host.Broker.ToString(),
                    "--rig",
                    "lab",
                    "--rigs",
                    "2",
                    "--speed",
                    "50",
                    "--duration",
                    "2"
                )
            ).Exit
        );
        Assert.NotEmpty(await monitor.SamplesAsync("lab-2", 1));
        await Check.Eventually(() => monitor.Part<RigDirectory>().Find("lab-1")!.SaidOffline);
    }

    [Theory]
    [InlineData("serve --http-port 99999", "--http-port must be a whole number from 0 to 65535")]
    [InlineData("demo --speed fast", "--speed must be a number")]
    [InlineData("serve --broker http://x", "--broker must look like")]
    [InlineData("simulate --broker mqtt://127.0.0.1 --rig a/b", "A rig's name is 1 to 32")]
    [InlineData("export --data /nonexistent/hx", "There is no log")]
    [InlineData("access revoke viewer --data /nonexistent/hx", "has no secrets yet")]
    [InlineData("experiment compare --demo --report /nonexistent/hx.html", "There is no folder")]
    [InlineData("anlyze x", "There is no command 'anlyze'. Did you mean 'analyze'?")]
    public async Task Bad_input_exits_2_with_its_cause_on_standard_error(string line, string message)
    {
        Ran ran = await Tools.Hxctl(line.Split(' '));
        Assert.Equal((2, ""), (ran.Exit, ran.Output));
        Assert.Contains(message, ran.Error);
    }

    [Needs("socat")]
    public async Task Samples_on_a_serial_port_are_logged_among_other_lines_and_after_unplugging()
    {
        using var folder = new TempFolder();
        string port = folder.File("ttyUSB0"),
            board = folder.File("board");
        await using TestMonitor monitor = await TestMonitor.StartAsync(settings => settings with { SerialPort = port });
        for (int plugged = 1; plugged <= 2; plugged++)
        {
            using (var cable = new Child("socat", $"pty,raw,echo=0,link={port}", $"pty,raw,echo=0,link={board}"))
            {
                await Check.Eventually(() =>
                    monitor.Messages.ToString().Split("Reading ").Length > plugged && File.Exists(board)
                );
                await File.WriteAllTextAsync(
                    board,
                    $"ets Jun  8 2016 \0\u0001{{rst\r\nReady.{TestMonitor.Sample(plugged)}\r\n{TestMonitor.Sample(plugged, "\"rig\":\"named\"")}\n{{\"v\":1,\"seq\":9,\n"
                );
                await monitor.SamplesAsync("named", plugged);
                await Check.Eventually(() => monitor.Part<RigDirectory>().Malformed == plugged);
            }

            File.Delete(port);
            File.Delete(board);
        }

        Assert.Equal(2, (await monitor.SamplesAsync("ttyUSB0", 2)).Count);
        Assert.Contains(
            "takes no commands",
            await (await monitor.CommandAsync("named", "{}")).Content.ReadAsStringAsync()
        );
    }
}
