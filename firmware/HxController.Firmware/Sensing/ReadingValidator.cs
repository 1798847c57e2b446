using HxController.Control;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>Turns a measurement into a snapshot: it takes out spikes, filters the flows and applies the settings.</summary>
/// <param name="start">Where the clock and the meters stood at the start.</param>
/// <param name="pumps">Give the duties that were applied.</param>
/// <param name="valves">Give the arrangement, which may exchange the cold probes' roles.</param>
internal sealed class ReadingValidator(RawMeasurement start, Pumps pumps, Valves valves)
{
    private readonly FlowFilter hotMeter = new(Side.Hot, start.HotPulses);
    private readonly FlowFilter coldMeter = new(Side.Cold, start.ColdPulses);
    private readonly SpikeFilter[] spikes = [new(), new(), new(), new()];
    private long validatedAt = start.Milliseconds;

    public SensorSnapshot Validate(RawMeasurement measured, RigSettings settings)
    {
        double seconds = (measured.Milliseconds - validatedAt) / 1000.0;
        validatedAt = measured.Milliseconds;
        MeterReading? hot = hotMeter.Update(measured.HotPulses, settings, pumps.Duty(Side.Hot), seconds);
        MeterReading? cold = coldMeter.Update(measured.ColdPulses, settings, pumps.Duty(Side.Cold), seconds);
        return new SensorSnapshot(
            measured.Milliseconds,
            seconds,
            Stream(Side.Hot, measured, hot, settings),
            Stream(Side.Cold, measured, cold, settings)
        )
        {
            Arrangement = valves.Position,
            ValvesAreKnown = valves.IsKnown,
            LeakSensorIsWet = measured.LeakSensorIsWet,
            Faults = measured
                .ProbeFaults.WithIf(hotMeter.IsNoisy, Fault.HotMeterNoise)
                .WithIf(coldMeter.IsNoisy, Fault.ColdMeterNoise),
            Spikes = spikes[0].Count + spikes[1].Count + spikes[2].Count + spikes[3].Count,
            WarmedProbe = measured.WarmedProbe,
        };
    }

    private static Reading MeteredFlow(MeterReading meter, RigSettings settings) =>
        !meter.IsSpike && meter.Filtered >= settings.MeterMinFlow && meter.Filtered <= settings.MeterMaxFlow
            ? Reading.Of(meter.Filtered)
            : Reading.Unknown;

    // A curve that was never measured is good enough to control by, but not to report.
    private static Reading EstimatedFlow(Side side, double duty, RigSettings settings)
    {
        if (!settings.HasPump(side))
            return settings.UnpumpedFlow > 0 ? Reading.Of(settings.UnpumpedFlow) : Reading.Unknown;
        double[] curve = settings.PumpCurves[(int)side];
        return curve.Length == 0 ? Reading.Unknown : Reading.Of(PumpCurve.Flow(curve, duty));
    }

    private StreamSnapshot Stream(Side side, RawMeasurement measured, MeterReading? meter, RigSettings settings)
    {
        double duty = pumps.Duty(side);
        bool inletIsStated = !settings.HasProbe(side.Inlet());
        Reading inlet = inletIsStated
            ? Reading.Of(side == Side.Hot ? settings.StatedHotIn : settings.StatedColdIn)
            : Temperature(side.Inlet(), measured, settings);
        Reading flow = meter == null ? EstimatedFlow(side, duty, settings) : MeteredFlow(meter, settings);
        return new StreamSnapshot(inlet, Temperature(side.Outlet(), measured, settings), flow, meter)
        {
            InletIsStated = inletIsStated,
            HasPump = settings.HasPump(side),
            Duty = duty,
        };
    }

    private Reading Temperature(ProbeRole role, RawMeasurement measured, RigSettings settings)
    {
        ProbeRole probe = settings.ProbeIn(role, valves.Position);
        Reading raw = measured.Probes[(int)probe];
        return raw.IsKnown && spikes[(int)probe].Accepts(raw.Value)
            ? Reading.Of(raw.Value + settings.Offsets[(int)probe])
            : Reading.Unknown;
    }
}
