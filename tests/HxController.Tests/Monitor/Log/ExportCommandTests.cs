using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;

namespace HxController.Tests.Monitor.Log;

/// <summary><c>hxctl export</c>, and its route.</summary>
public sealed class ExportCommandTests
{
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

        CommandResult export = await Hxctl.RunAsync($"export --data {folder.Path} --rig a");
        string[] lines = export.Output.TrimEnd().Split('\n');
        Assert.Equal(3, lines.Length);
        Assert.StartsWith("rig,time,v,boot,seq,uptime,simulated,hotIn,hotOut,", lines[0]);
        Assert.Matches(
            @"^a,\d{4}-\d\d-\d\dT[\d:.]+Z,1,1,0,1,,-2\.5,,.*,'=1\+1;x'\); DROP TABLE samples;--,,,,$",
            lines[1]
        );
        Assert.Contains("--simulated", export.Error);
        Assert.Equal(export.Output, await second.Http.GetStringAsync("api/rigs/a/samples.csv?simulated=false"));
    }
}
