using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>Reads the probes, the meters and the leak sensor.</summary>
internal sealed class Sensors
{
    private readonly BenchHardware bench;
    private readonly ProbeSet probes;
    private long measuredAt;

    public Sensors(BenchHardware bench, RigSettings settings)
    {
        this.bench = bench;
        probes = new ProbeSet(bench.OneWire);
        AssignProbes(settings);
        probes.Search(bench.Clock.Milliseconds);
        probes.StartConversion(bench.Clock);
        measuredAt = bench.Clock.Milliseconds;
    }

    /// <summary>A measurement before then would find no temperatures.</summary>
    public int MillisecondsUntilConverted => probes.MillisecondsUntilConverted(bench.Clock.Milliseconds);

    public void AssignProbes(RigSettings settings) => probes.Assign(bench.FixedProbes ?? settings.Probes, settings);

    /// <summary>The time and the pulses, which belong together, with no temperatures.</summary>
    public RawMeasurement CountPulses() =>
        new(bench.Clock.Milliseconds, bench.Meters.Read(Side.Hot), bench.Meters.Read(Side.Cold));

    /// <param name="isIdle">Only on an idle rig is a probe that warms up being named.</param>
    public RawMeasurement Measure(bool isIdle)
    {
        // The next conversion begins as early as it can, which is what lets a late tick be made up for.
        RawMeasurement measured = CountPulses();
        probes.Collect(measured.Milliseconds, isIdle, (measured.Milliseconds - measuredAt) / 1000.0);
        probes.StartConversion(bench.Clock);
        measuredAt = measured.Milliseconds;

        for (int role = 0; role < Sides.RoleCount; role++)
            measured.Probes[role] = probes.Read(role);
        measured.ProbeFaults = probes.Faults;
        measured.WarmedProbe = probes.Warmed;
        measured.LeakSensorIsWet = !bench.Pins.IsHigh(Pin.Dry);
        return measured;
    }
}
