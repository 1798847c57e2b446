using HxController.Control;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>This second's temperatures and flows, corrected by the settings.</summary>
internal sealed class Sensors(Bench bench)
{
    private readonly FlowMeter[] meters =
    [
        new(Side.Hot, bench.Meters.Read(Side.Hot)),
        new(Side.Cold, bench.Meters.Read(Side.Cold)),
    ];

    private readonly WildFilter filter = new();

    public ProbeSet Probes { get; } = new(bench.OneWire);

    /// <summary>°C, by <see cref="ProbeRole"/>.</summary>
    public Reading[] Temperatures { get; } = new Reading[4];

    /// <summary>L/min, by <see cref="Side"/>.</summary>
    public Reading[] Flows { get; } = new Reading[2];

    public FaultSet Faults =>
        Probes
            .Faults.WithIf(meters[(int)Side.Hot].IsNoisy, Fault.HotMeterNoise)
            .WithIf(meters[(int)Side.Cold].IsNoisy, Fault.ColdMeterNoise);

    /// <summary>How many readings in a row have been the very same, by <see cref="ProbeRole"/>.</summary>
    public int[] Repeats { get; } = new int[4];

    public bool SeesLeak => !bench.Pins.IsHigh(Pin.Dry);

    public FlowMeter Meter(Side side) => meters[(int)side];

    public void Read(RigSettings settings, Pumps pumps, Valves valves, bool idle, double seconds)
    {
        // The pulses are counted while the time is still that of the tick's start. All else waits until the next
        // conversion has begun, which is what lets a late tick be made up for.
        long hotPulses = bench.Meters.Read(Side.Hot);
        long coldPulses = bench.Meters.Read(Side.Cold);
        Probes.Collect(bench.Clock.Milliseconds, idle, seconds);
        Probes.StartConversion(bench.Clock);

        TakeFlow(Side.Hot, hotPulses, settings, pumps, seconds);
        TakeFlow(Side.Cold, coldPulses, settings, pumps, seconds);
        for (ProbeRole probe = ProbeRole.HotIn; probe <= ProbeRole.ColdOut; probe++)
            TakeTemperature(probe, settings.ProbeIn(probe, valves.Position), settings.Offsets[(int)probe]);
        if (settings.FittedProbes != FittedProbes.All)
            TakeStatedInlets(settings);
    }

    public void Describe(Sample sample)
    {
        sample[Field.HotIn] = Temperatures[(int)ProbeRole.HotIn];
        sample[Field.HotOut] = Temperatures[(int)ProbeRole.HotOut];
        sample[Field.ColdIn] = Temperatures[(int)ProbeRole.ColdIn];
        sample[Field.ColdOut] = Temperatures[(int)ProbeRole.ColdOut];
        sample[Field.WildReadings] = Reading.Of(filter.Count);
        sample[Field.HotFlow] = Flows[(int)Side.Hot];
        sample[Field.ColdFlow] = Flows[(int)Side.Cold];
    }

    // An unmeasured curve is good enough to steer by, but not to report.
    private static Reading Estimate(RigSettings settings, Side side, double duty)
    {
        if (!settings.HasPump(side))
            return settings.UnpumpedFlow > 0 ? Reading.Of(settings.UnpumpedFlow) : Reading.Unknown;
        double[] curve = settings.PumpCurves[(int)side];
        return curve.Length == 0 ? Reading.Unknown : Reading.Of(PumpCurve.Flow(curve, duty));
    }

    private void TakeFlow(Side side, long pulses, RigSettings settings, Pumps pumps, double seconds)
    {
        FlowMeter meter = meters[(int)side];
        double duty = pumps.Duty(side);
        if (settings.FlowMeters)
            meter.Update(pulses, settings, duty, seconds);
        Flows[(int)side] = settings.FlowMeters ? meter.Flow : Estimate(settings, side, duty);
    }

    private void TakeStatedInlets(RigSettings settings)
    {
        if (!settings.HasProbe(ProbeRole.HotIn))
            State(ProbeRole.HotIn, settings.StatedHotIn);
        if (!settings.HasProbe(ProbeRole.ColdIn))
            State(ProbeRole.ColdIn, settings.StatedColdIn);
    }

    private void State(ProbeRole role, double celsius) => Temperatures[(int)role] = Reading.Of(celsius);

    private void TakeTemperature(ProbeRole probe, ProbeRole role, double offset)
    {
        Reading raw = Probes.Read((int)probe);

        bool isBelieved = raw.IsKnown && filter.Believes(probe, raw.Value);
        Temperatures[(int)role] = isBelieved ? Reading.Of(raw.Value + offset) : Reading.Unknown;
        Repeats[(int)role] = filter.Repeats(probe);
    }
}
