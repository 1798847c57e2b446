using HxController.Control;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>Finds a stream that is still although its meter hums, or it has none: the other stream gives it no heat.</summary>
internal sealed class DryWatch(Sensors sensors, Pumps pumps)
{
    // K: between the inlets before anything can be told, a change that may be only the probes' error, and one that may
    // be only the room's warmth at a still probe.
    private const double LeastSpan = 10;
    private const double NoChange = 1.2;
    private const double StillProbe = 3.5;

    // K over which a bath may wander.
    private const double SteadyInlet = 8;

    private const double SureSeconds = 10;
    private const double LikelySeconds = 60;

    private double idleFor;

    /// <summary>Which is dry, where that <see cref="IsSure"/>.</summary>
    public Side Side { get; private set; }

    public bool IsSure { get; private set; }

    public bool IsLikely { get; private set; }

    public void Update(HeatAudit audit, RigModel model, RigSettings settings, double seconds)
    {
        if (!audit.IsOpen)
        {
            idleFor = 0;
            return;
        }

        // The still stream's probes show anything, and the other's show next to nothing.
        Side =
            audit.IsDoubtful ? audit.Claimant
            : Ignores(Side.Hot) || audit.HotChange > audit.ColdChange ? Side.Hot
            : Side.Cold;
        bool isIdle = audit.Span > LeastSpan && PreciseMath.Abs(audit.ChangeOf(Side.Other())) < NoChange;
        idleFor = isIdle && settings.HasPump(Side) ? idleFor + seconds : 0;

        PulseWitness pulses = sensors.Meter(Side).Witness;
        bool metersAgree = pulses.IgnoresDuty || pulses.ChangedByItself;
        IsSure = audit.IsSure
            ? metersAgree || idleFor > 0 || IsColdDry(audit, model)
            : pulses.IgnoresDuty && idleFor > SureSeconds;

        bool shouldFlow = settings.FlowMeters || pumps.Duty(Side) >= Pumps.SurelyFlowingDuty;
        IsLikely = idleFor > LikelySeconds && shouldFlow && audit.ChangeOf(Side) < StillProbe;
    }

    // The hot outlet has come up to an inlet that is alive and has not fallen.
    private bool IsColdDry(HeatAudit audit, RigModel model) =>
        Side == Side.Cold
        && audit.HotChange > -NoChange
        && model.Hot.Inlet.Range < SteadyInlet
        && sensors.Repeats[(int)ProbeRole.HotIn] < FreezeWatch.LongRun;

    private bool Ignores(Side side) => sensors.Meter(side).Witness.IgnoresDuty;
}
