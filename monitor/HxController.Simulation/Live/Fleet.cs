using HxController.Lab.Runs;
using HxController.Recording.Mqtt;

namespace HxController.Simulation.Live;

/// <summary>The virtual rigs that this process runs.</summary>
internal sealed class Fleet : IDisposable
{
    public const double DefaultSpeed = 10;

    public IReadOnlyList<RunningRig> Rigs { get; private set; } = [];

    public static List<string> Numbered(string stem, int count) =>
        [.. Enumerable.Range(1, count).Select(number => RigNames.Checked($"{stem}-{number}"))];

    public void Start(
        IReadOnlyList<string> names,
        VirtualDesign design,
        double speed,
        Func<string, BrokerAddress> brokerFor
    )
    {
        RunningRig Run(string name, int index) => new(name, design, seed: index + 1, speed, brokerFor(name));
        Rigs = [.. Rigs, .. names.Where(name => Find(name) == null).Select(Run)];
    }

    public RunningRig? Find(string? name) => Rigs.FirstOrDefault(rig => rig.Name == name);

    public void Dispose()
    {
        foreach (RunningRig rig in Rigs)
            rig.Stop();
        foreach (RunningRig rig in Rigs)
            rig.Dispose();
        Rigs = [];
    }
}
