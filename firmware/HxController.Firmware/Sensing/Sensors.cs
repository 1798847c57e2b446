using HxController.Control;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>This second's temperatures and flows, corrected by the settings.</summary>
internal sealed class Sensors(Bench bench)
{
    private readonly FlowMeter[] meters = [new(bench.Meters, Side.Hot), new(bench.Meters, Side.Cold)];

    public ProbeSet Probes { get; } = new(bench.OneWire);

    /// <summary>°C, by <see cref="ProbeRole"/>.</summary>
    public Reading[] Temperatures { get; } = new Reading[4];

    /// <summary>L/min, by <see cref="Side"/>.</summary>
    public Reading[] Flows { get; } = new Reading[2];

    public long Faults =>
        Probes.Faults
        | (meters[(int)Side.Hot].IsNoisy ? Protocol.Faults.Bit(Fault.HotMeterNoise) : 0)
        | (meters[(int)Side.Cold].IsNoisy ? Protocol.Faults.Bit(Fault.ColdMeterNoise) : 0);

    public FlowMeter Meter(Side side) => meters[(int)side];

    public void Read(RigSettings settings, Pumps pumps, Valves valves, bool idle, double seconds)
    {
        // The meters first, while the time is still that of the tick's start.
        ReadMeters(settings, pumps, seconds);
        Probes.Collect(bench.Clock.Milliseconds, idle, seconds);
        Probes.StartConversion(bench.Clock);

        for (ProbeRole probe = ProbeRole.HotIn; probe <= ProbeRole.ColdOut; probe++)
        {
            Reading raw = Probes.Read((int)probe);
            ProbeRole role = settings.ProbeIn(probe, valves.Position);
            Temperatures[(int)role] = raw.IsKnown ? Reading.Of(raw.Value + settings.Offsets[(int)probe]) : raw;
        }
    }

    public void Describe(Sample sample)
    {
        sample[Field.HotIn] = Temperatures[(int)ProbeRole.HotIn];
        sample[Field.HotOut] = Temperatures[(int)ProbeRole.HotOut];
        sample[Field.ColdIn] = Temperatures[(int)ProbeRole.ColdIn];
        sample[Field.ColdOut] = Temperatures[(int)ProbeRole.ColdOut];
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

    private void ReadMeters(RigSettings settings, Pumps pumps, double seconds)
    {
        for (Side side = Side.Hot; side <= Side.Cold; side++)
        {
            FlowMeter meter = meters[(int)side];
            double duty = pumps.Duty(side);
            if (settings.FlowMeters)
                meter.Update(settings, duty, seconds);
            Flows[(int)side] = settings.FlowMeters ? meter.Flow : Estimate(settings, side, duty);
        }
    }
}
