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
        Ran ran = await Hxctl.RunAsync(
            $"serve --data {folder.Path} --http-port 0 --mqtt-port 0 --no-browser --duration 0"
        );
        Assert.Equal(1, ran.Exit);
        Assert.Contains(message, ran.Error);
        Assert.Equal(bytes, await File.ReadAllBytesAsync(folder.File("hx.db")));
    }

    [Fact]
    public async Task A_database_of_release_0_1_opens_whole()
    {
        File.Copy(Repo.Data("formats/hx-v1.db"), folder.File("hx.db"));
        await using TestMonitor monitor = await TestMonitor.StartAsync(folder: folder.Path);
        Assert.Equal(
            await File.ReadAllTextAsync(Repo.Data("formats/hx-v1.csv")),
            await Hxctl.OutputAsync($"export --data {folder.Path}")
        );
        Assert.Contains("Conclusion", await monitor.Http.GetStringAsync("api/runs/1/report.html"));
    }
}
