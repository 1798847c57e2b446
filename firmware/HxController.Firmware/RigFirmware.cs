namespace HxController.Firmware;

/// <summary>
/// The whole firmware, on a set of ports. Each part has a step; <see cref="RigThreads"/> runs them on the board.
/// </summary>
internal sealed class RigFirmware
{
    public RigFirmware(BenchHardware bench, HostServices host, SettingsStore settings)
    {
        Status = new RigStatus(settings.Current);
        var pumps = new Pumps(bench.Pwm, bench.Pins, settings.Current);
        Supervisor = new Supervisor(bench, host, Status, pumps);
        Control = new ControlLoop(bench, host, Status, pumps, settings);
        Panel = new Panel(bench, host.WallClock, Status, Control.Commands);
        var reader = new BacklogReader(Control.Backlog, host.WallClock);
        if (host.Usb is { } usb)
            Usb = new UsbReporter(usb, host, Status, Control.Backlog, reader);
        Heap = new HeapManager(host.Heap, Control.Backlog, Status);
        if (host.Mqtt is not { } mqtt)
            return;
        Sender = new SampleSender(mqtt, Control.Backlog, reader, Heap, host.WallClock, settings.Current.Rig);
        Network = new NetworkLink(host, Status, Sender, Control.Commands, Heap, bench.IsSimulated);
    }

    public RigStatus Status { get; }

    public ControlLoop Control { get; }

    public Supervisor Supervisor { get; }

    public Panel Panel { get; }

    public NetworkLink? Network { get; }

    public SampleSender? Sender { get; }

    public UsbReporter? Usb { get; }

    public HeapManager Heap { get; }
}
