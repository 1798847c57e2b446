using HxController.Recording.Storage;

namespace HxController.Tests.Monitor.Log;

/// <summary>Copies of a log that is being written.</summary>
public sealed class BackupCommandTests : IAsyncLifetime, IDisposable
{
    private const int Samples = 600;

    private readonly TempFolder copy = new();
    private TestMonitor monitor = null!;

    public async Task InitializeAsync()
    {
        monitor = await TestMonitor.StartAsync();
        using TestClient rig = await monitor.ClientAsync();
        for (int seq = 0; seq < Samples; seq++)
            await rig.PublishAsync("hx/a/telemetry", TestMonitor.Sample(seq));
        await monitor.SamplesAsync("a", Samples);
    }

    public async Task DisposeAsync() => await monitor.DisposeAsync();

    public void Dispose() => copy.Dispose();

    [Fact]
    public async Task A_backup_is_a_whole_data_folder_and_overwrites_nothing()
    {
        await File.WriteAllTextAsync(Path.Combine(monitor.Folder, "ca.pem"), "authority");
        Assert.Equal(0, (await Hxctl.RunAsync($"backup --data {monitor.Folder} --output {copy.Path}")).Exit);
        Assert.Contains("is not empty", await Hxctl.ErrorAsync($"backup --data {monitor.Folder} --output {copy.Path}"));

        Assert.Equal("authority", await File.ReadAllTextAsync(copy.File("ca.pem")));
        await using TestMonitor restored = await TestMonitor.StartAsync(folder: copy.Path);
        Assert.Equal(Samples, (await restored.SamplesAsync("a", 0)).Count);
    }

    [Fact]
    public Task A_plain_copy_of_the_one_file_soon_holds_every_sample() =>
        Wait.UntilAsync(async () =>
        {
            using var attempt = new TempFolder();
            await ChildProcess.RunAsync($"cp {Path.Combine(monitor.Folder, Database.FileName)} {attempt.Path}");
            return (await Hxctl.OutputAsync($"export --data {attempt.Path}")).Count('\n') == Samples + 1;
        });

    [Needs("setpriv")]
    public async Task An_archive_that_cannot_be_written_to_is_exported_with_or_without_its_wal_file()
    {
        string log = Path.Combine(monitor.Folder, Database.FileName);
        monitor.Part<Database>().Checkpoint();
        foreach (string file in new[] { log, log + "-wal" })
        {
            await ChildProcess.RunAsync($"cp {file} {copy.Path}");
            await ChildProcess.RunAsync($"chmod -R a-w {copy.Path}");

            // Without its capabilities, root too must heed the permissions.
            string[] unprivileged = Environment.IsPrivilegedProcess
                ? ["setpriv", "--bounding-set=-all", "--inh-caps=-all"]
                : [];
            using var export = new ChildProcess([.. unprivileged, "dotnet", Repo.Hxctl, "export", "--data", copy.Path]);
            int exit = await export.ExitAsync();
            await ChildProcess.RunAsync($"chmod -R u+w {copy.Path}");

            Assert.True(exit == 0, export.Output);
            Assert.Equal(
                Samples,
                export.Output.Split('\n').Count(line => line.StartsWith("a,", StringComparison.Ordinal))
            );
            Assert.False(File.Exists(copy.File("hx.db-shm")));
        }
    }
}
