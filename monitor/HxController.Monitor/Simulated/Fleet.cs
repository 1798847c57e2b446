using HxController.Monitor.Mqtt;
using HxController.VirtualRig;

namespace HxController.Monitor.Simulated;

/// <summary>The virtual rigs that this process runs.</summary>
internal sealed class Fleet : IDisposable
{
    public const double DefaultSpeed = 10;

    public IReadOnlyList<RunningRig> Rigs { get; private set; } = [];

    public static IEnumerable<string> Numbered(string stem, int count) =>
        Enumerable.Range(1, count).Select(number => Options.RigName($"{stem}-{number}"));

    public void Start(IEnumerable<string> names, RigBuild build, double speed, Func<string, BrokerAddress> brokerFor) =>
        Rigs = [
            .. names
                .ToList()
                .Select((name, index) => new RunningRig(name, build, seed: index + 1, speed, brokerFor(name))),
        ];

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
