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
        | (meters[0].IsNoisy ? Protocol.Faults.Bit(Fault.HotMeterNoise) : 0)
        | (meters[1].IsNoisy ? Protocol.Faults.Bit(Fault.ColdMeterNoise) : 0);

    public FlowMeter Meter(Side side) => meters[(int)side];

    public void Read(RigSettings settings, Pumps pumps, Valves valves, bool idle, double seconds)
    {
        Probes.Collect(bench.Clock.Milliseconds, idle, seconds);
        Probes.StartConversion(bench.Clock.Milliseconds);

        for (int role = 0; role < 4; role++)
        {
            Reading raw = Probes.Read(role);
            Temperatures[(int)settings.ProbeIn((ProbeRole)role, valves.Position)] = raw.IsKnown
                ? Reading.Of(raw.Value + settings.Offsets[role])
                : raw;
        }

        for (int side = 0; side < 2; side++)
        {
            double duty = pumps.Duty((Side)side);
            if (settings.FlowMeters)
                meters[side].Update(settings, duty, seconds);
            Flows[side] = settings.FlowMeters ? meters[side].Flow : Estimate(settings, (Side)side, duty);
        }
    }

    // An unmeasured curve is good enough to steer by, but not to report.
    private static Reading Estimate(RigSettings settings, Side side, double duty)
    {
        if (!settings.HasPump(side))
            return settings.UnpumpedFlow > 0 ? Reading.Of(settings.UnpumpedFlow) : Reading.Unknown;
        double[] curve = settings.PumpCurves[(int)side];
        return curve.Length == 0 ? Reading.Unknown : Reading.Of(PumpCurve.Flow(curve, duty));
    }
}
