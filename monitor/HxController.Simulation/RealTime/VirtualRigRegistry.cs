using HxController.Recording.Mqtt;

namespace HxController.Simulation.RealTime;

/// <summary>The virtual rigs that this process runs.</summary>
internal sealed class VirtualRigRegistry(TaskSupervisor supervisor) : IDisposable
{
    public const double DefaultSpeed = 10;

    public IReadOnlyList<RealTimeVirtualRig> Rigs { get; private set; } = [];

    public static List<string> Numbered(string stem, int count) =>
        [.. Enumerable.Range(1, count).Select(number => RigNames.Checked($"{stem}-{number}"))];

    public void Start(
        IReadOnlyList<string> names,
        VirtualRigDefinition design,
        double speed,
        Func<string, BrokerAddress> brokerFor
    )
    {
        RealTimeVirtualRig Run(string name, int index) =>
            new(name, design, seed: index + 1, speed, brokerFor(name), supervisor);
        Rigs = [.. Rigs, .. names.Where(name => Find(name) == null).Select(Run)];
    }

    public RealTimeVirtualRig? Find(string? name) => Rigs.FirstOrDefault(rig => rig.Name == name);

    public void Dispose()
    {
        foreach (RealTimeVirtualRig rig in Rigs)
            rig.Stop();
        foreach (RealTimeVirtualRig rig in Rigs)
            rig.Dispose();
        Rigs = [];
    }
}
