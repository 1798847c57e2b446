using System.Text.Json.Nodes;
using HxController.Recording.Storage;
using Microsoft.Data.Sqlite;

namespace HxController.Tests.Recording.Storage;

/// <summary>Databases that this release did not just write.</summary>
public sealed class DatabaseTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("newer", "newer hxctl")]
    [InlineData("junk", "damaged, or is no database")]
    [InlineData("torn", "damaged")]
    public async Task A_newer_or_damaged_database_is_refused_untouched(string kind, string message)
    {
        byte[] bytes = await File.ReadAllBytesAsync(Repo.Data("formats/hx-v1.db"));
        if (kind == "newer")
            bytes[63] = 99;
        else
            bytes.AsSpan(kind == "junk" ? 0 : 100).Fill(0x55);
        await File.WriteAllBytesAsync(folder.File("hx.db"), bytes);
        CommandResult ran = await Hxctl.RunAsync(
            $"serve --data {folder.Path} --http-port 0 --mqtt-port 0 --no-browser --duration 0"
        );
        Assert.Equal(1, ran.Exit);
        Assert.Contains(message, ran.Error);
        Assert.Equal(bytes, await File.ReadAllBytesAsync(folder.File("hx.db")));
    }

    [Fact]
    public async Task A_database_of_version_1_is_exported_whole_with_no_change_to_it()
    {
        File.Copy(Repo.Data("formats/hx-v1.db"), folder.File("hx.db"));

        await AssertExportsVersion1Async();

        Assert.Equal(
            await File.ReadAllBytesAsync(Repo.Data("formats/hx-v1.db")),
            await File.ReadAllBytesAsync(folder.File("hx.db"))
        );
    }

    [Fact]
    public async Task A_database_of_version_1_takes_the_new_fields()
    {
        File.Copy(Repo.Data("formats/hx-v1.db"), folder.File("hx.db"));
        await using TestMonitor monitor = await TestMonitor.StartAsync(folder: folder.Path);
        using TestClient rig = await monitor.ClientAsync();

        await rig.PublishAsync("hx/new/telemetry", TestMonitor.Sample(0, "\"tickTime\":0.31,\"freeHeap\":20480"));

        JsonNode stored = (await monitor.SamplesAsync("new", 1))[0]!;
        Assert.Equal((0.31, 20480), ((double)stored["tickTime"]!, (double)stored["freeHeap"]!));
    }

    [Fact]
    public async Task A_database_of_version_2_opens_whole()
    {
        File.Copy(Repo.Data("formats/hx-v2.db"), folder.File("hx.db"));
        await using TestMonitor monitor = await TestMonitor.StartAsync(folder: folder.Path);

        JsonArray stored = await monitor.SamplesAsync("lab", 20);

        Assert.Equal(20, stored.Count);
        Assert.Equal((0.5, 18912), ((double)stored[0]!["tickTime"]!, (double)stored[0]!["freeHeap"]!));
    }

    [Fact]
    public async Task A_database_of_version_3_opens_whole_with_its_alarm_and_its_unsent_notifications()
    {
        File.Copy(Repo.Data("formats/hx-v3.db"), folder.File("hx.db"));
        await using TestMonitor monitor = await TestMonitor.StartAsync(folder: folder.Path);
        Assert.Equal(20, (await monitor.SamplesAsync("lab", 20)).Count);
        Assert.Equal("lab: Water too hot", (string?)(await monitor.GetAsync("alarms"))[0]!["text"]);
        Assert.Equal(2, monitor.Part<Database>().Query("SELECT id FROM notices", row => row.GetInt64(0)).Count);
    }

    [Fact]
    public async Task A_database_of_version_3_takes_the_doubtful_flag_and_leaves_it_unknown_in_older_samples()
    {
        File.Copy(Repo.Data("formats/hx-v3.db"), folder.File("hx.db"));
        await using TestMonitor monitor = await TestMonitor.StartAsync(folder: folder.Path);
        using TestClient rig = await monitor.ClientAsync();

        await rig.PublishAsync("hx/new/telemetry", TestMonitor.Sample(0, "\"steady\":true,\"doubtful\":true"));

        Assert.True((bool)(await monitor.SamplesAsync("new", 1))[0]!["doubtful"]!);
        Assert.Null((await monitor.SamplesAsync("lab", 20))[0]!["doubtful"]);
        Assert.Matches(",doubtful\n.*,true\n$", await monitor.Http.GetStringAsync("api/rigs/new/samples.csv"));
    }

    [Fact]
    public async Task A_database_of_version_4_opens_whole()
    {
        File.Copy(Repo.Data("formats/hx-v4.db"), folder.File("hx.db"));
        await using TestMonitor monitor = await TestMonitor.StartAsync(folder: folder.Path);

        JsonArray stored = await monitor.SamplesAsync("lab", 3);

        Assert.Equal([null, false, true], stored.Select(sample => (bool?)sample!["doubtful"]));
    }

    [Fact]
    public async Task A_database_of_version_1_opens_whole()
    {
        File.Copy(Repo.Data("formats/hx-v1.db"), folder.File("hx.db"));
        await using TestMonitor monitor = await TestMonitor.StartAsync(folder: folder.Path);
        await AssertExportsVersion1Async();

        Assert.Contains("Conclusion", await monitor.Http.GetStringAsync("api/runs/1/report.html"));
    }

    // Each row is as that release exported it, and the columns added since come after.
    private async Task AssertExportsVersion1Async()
    {
        string[] released = await File.ReadAllLinesAsync(Repo.Data("formats/hx-v1.csv"));
        string exported = await Hxctl.OutputAsync($"export --data {folder.Path}");
        Assert.Equal(
            [released[0] + ",tickTime,freeHeap,wildReadings,doubtful", .. released.Skip(1).Select(row => row + ",,,,")],
            exported.ReplaceLineEndings("\n").TrimEnd().Split('\n')
        );
    }

    [Fact]
    public async Task A_long_upgrade_shows_its_progress_and_can_be_killed_midway()
    {
        const string YearsOfBuckets = """
            WITH RECURSIVE counted(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counted WHERE n < 3000)
            INSERT INTO extremes SELECT 99, n * 512, count, packed FROM counted, (SELECT * FROM extremes LIMIT 1)
            """;
        File.Copy(Repo.Data("formats/hx-v1.db"), folder.File("hx.db"));
        using (var old = new SqliteConnection($"Data Source={folder.File("hx.db")};Pooling=false"))
        {
            await old.OpenAsync();
            old.Execute(YearsOfBuckets);
        }

        using (
            ChildProcess killed = ChildProcess.Hxctl(
                $"serve --data {folder.Path} --http-port 0 --mqtt-port 0 --no-browser"
            )
        )
            await killed.WaitForOutputAsync("Upgrading: 10%");
        await AssertExportsVersion1Async();
        await using TestMonitor monitor = await TestMonitor.StartAsync(folder: folder.Path);
        await AssertExportsVersion1Async();
    }
}
