namespace HxController.Firmware;

/// <summary>
/// The whole firmware, on a set of ports. Each part has a step; <see cref="RigThreads"/> runs them on the board.
/// </summary>
internal sealed class Rig
{
    public Rig(Bench bench, Host host, SettingsStore settings)
    {
        Status = new RigStatus(settings.Current);
        var pumps = new Pumps(bench.Pwm, bench.Pins, settings.Current);
        Supervisor = new Supervisor(bench, host, Status, pumps);
        Control = new ControlLoop(bench, host, Status, pumps, settings);
        Panel = new Panel(bench, host.WallClock, Status, Control.Commands);
        if (host.Mqtt is { } mqtt)
            Network = new NetworkLink(mqtt, host, Status, Control.Backlog, Control.Commands, bench.IsSimulated);
    }

    public RigStatus Status { get; }

    public ControlLoop Control { get; }

    public Supervisor Supervisor { get; }

    public Panel Panel { get; }

    public NetworkLink? Network { get; }
}
