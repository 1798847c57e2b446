using System.Text;
using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Tests.Firmware.Storage;

/// <summary>What the board keeps in its flash.</summary>
public sealed class SettingsTests
{
    [Theory]
    [InlineData(0, null)]
    [InlineData(1, null)]
    [InlineData(1, "settings.a")]
    [InlineData(1, "settings.b")]
    public void Power_may_fail_at_any_byte_of_a_save(int earlierSaves, string? alreadyDamaged)
    {
        HashSet<double> seen = [];
        for (int budget = 0; ; budget++)
        {
            var files = new MemoryFiles();
            if (earlierSaves > 0)
                new SettingsStore(files).Save(new RigSettings { Length = 1 });
            if (alreadyDamaged != null)
                files.Write(alreadyDamaged, [1, 2, 3]);
            SettingsStore store = new SettingsStore(new FailingFiles(files, budget)).Load();
            bool cut = Record.Exception(() => store.Save(new RigSettings { Length = 2 })) != null;

            SettingsStore after = new SettingsStore(files).Load();
            Assert.Null(after.LoadError);
            seen.Add(after.Current.Length);
            if (!cut)
                break;
        }

        Assert.Equal([earlierSaves > 0 ? 1 : 3, 2], seen);
    }

    [Fact]
    public void With_both_copies_bad_the_outputs_stay_off_and_the_loss_is_reported()
    {
        SimulatedRig rig = TestRig.Running(new RigSettings { Resume = true });
        rig.Flash.Read("settings.a")![100] ^= 1;
        rig.Flash.Read("settings.b")![200] ^= 1;
        rig.PowerCycle();
        rig.Run(5);
        Assert.True(rig.IsSafe());
        Assert.Contains("settingsLost", rig.FaultNames());
        Assert.Contains("Settings lost", rig.Try("""{"mode":"manual"}"""));
    }

    [Fact]
    public void Files_of_release_0_1_open_whole()
    {
        SimulatedRig rig = TestRig.New();
        foreach (string name in new[] { "settings.a", "settings.b" })
            rig.Flash.Write(name, File.ReadAllBytes(Repo.Data("formats/settings-v1")));
        foreach (string name in new[] { "state.a", "state.b" })
            rig.Bench.RunState.Write(name, File.ReadAllBytes(Repo.Data("formats/state-v1")));
        rig.PowerCycle();
        rig.Step();
        RigSettings settings = rig.Firmware.Status.Settings;
        Assert.Equal(
            ("old", 1.25, WallMaterial.Brass, -0.2, "pw", 2.5),
            (
                settings.Rig,
                settings.Length,
                settings.TubeMaterial,
                settings.Offsets[3],
                settings.WifiPassword,
                settings.PumpCurves[1][3]
            )
        );
        Assert.Equal((37.5, Arrangement.Parallel), (rig.Value(Field.Target), rig.Sample.Arrangement));
        Assert.Contains("overTemperature", rig.FaultNames());
    }

    [Theory]
    [InlineData("""{"v":2,"settings":{}}""", "newer firmware")]
    [InlineData("""{"v":1,"settings":{"lenght":2}}""", "unknown setting 'lenght'")]
    public void A_provision_file_that_cannot_be_used_is_reported_and_changes_nothing(string json, string reason)
    {
        var files = new MemoryFiles();
        new SettingsStore(files).Save(new RigSettings { Length = 1 });
        files.Write("provision.json", Encoding.UTF8.GetBytes(json));
        SettingsStore store = new SettingsStore(files).Load();
        Assert.Contains(reason, store.LoadError);
        Assert.Equal(1, store.Current.Length);
    }

    [Fact]
    public void Steady_control_writes_nothing_to_the_flash()
    {
        SimulatedRig rig = TestRig.Running();
        byte[] before = rig.Bench.RunState.Read("state.a")!;
        rig.Run(600);
        Assert.Same(before, rig.Bench.RunState.Read("state.a"));
    }

    /// <summary>Loses its power after so many bytes.</summary>
    private sealed class FailingFiles(MemoryFiles files, int budget) : IFileStore
    {
        public byte[]? Read(string name) => files.Read(name);

        public void Delete(string name) => files.Delete(name);

        public void Write(string name, byte[] bytes)
        {
            files.Write(name, bytes[..Math.Min(budget, bytes.Length)]);
            if ((budget -= bytes.Length) < 0)
                throw new IOException("power failed");
        }
    }
}
