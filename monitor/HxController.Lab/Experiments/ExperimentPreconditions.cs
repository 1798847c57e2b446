using HxController.Lab.Dynamics;
using HxController.Lab.Runs;
using HxController.Recording.Rigs;

namespace HxController.Lab.Experiments;

/// <summary>Checks whether an experiment can start on a rig, and says why not.</summary>
internal static class ExperimentPreconditions
{
    // L/min. The limits are shown rounded, and what is shown must be allowed.
    private const double Rounding = 0.01;
    private const double MinStep = 0.0499;

    public static string? FindProblem(RigState rig, ExperimentRequest request)
    {
        if (request.Kind is RunKind.Analysis or RunKind.Recorded || !Enum.IsDefined(request.Kind))
            return "kind must be compare, sweep, calibrate, twoRuns, step or schedule.";
        if (rig.IsReplay)
            return $"{rig.Name} is a replay of a log, so it cannot run experiments.";
        if (rig.Connection == ConnectionStatus.Offline || rig.Latest == null)
            return $"{rig.Name} is offline.";
        if (rig.IsOnUsb || rig.Info?.Settings is not { } settings)
            return $"{rig.Name} cannot run experiments. They need HxController's firmware, connected over MQTT.";
        if (request.Kind == RunKind.Calibrate)
            return null;
        if (request.Kind == RunKind.Step)
            return CheckStep(settings, request.FromDuty ?? StepTest.DefaultFrom, request.ToDuty ?? StepTest.DefaultTo);
        if (request.Kind == RunKind.Schedule)
            return CheckSchedule(settings, request.Schedule);
        // The balance gives one flow, if all four temperatures are measured; but a sweep must set both.
        bool mayBeInferred =
            request.Kind != RunKind.Sweep
            && settings.FittedProbes == FittedProbes.All
            && Enum.GetValues<Side>().Any(side => RigInstruments.KnowsFlow(settings, side));
        return CheckFlow(settings, Side.Hot, request.HotFlow, mayBeInferred)
            ?? CheckFlow(settings, Side.Cold, request.ColdFlow, mayBeInferred);
    }

    private static string? CheckStep(RigSettings settings, double from, double to)
    {
        if (Math.Min(from, to) < settings.MinDuty || Math.Max(from, to) > settings.MaxDuty)
            return $"Both pump duties must be from {settings.MinDuty:0%} to {settings.MaxDuty:0%}.";
        return Math.Abs(to - from) < MinStep ? "The two pump duties must differ by at least 5%." : null;
    }

    private static string? CheckSchedule(RigSettings settings, IReadOnlyList<ScheduleSegment>? segments)
    {
        if (segments is not { Count: > 0 and <= TargetSchedule.MaxSegments } || segments.Contains(null))
            return $"A schedule needs from 1 to {TargetSchedule.MaxSegments} segments.";
        if (!segments.All(segment => segment.Target >= 0 && segment.Target < settings.MaxTemperature))
            return $"Each target must be from 0 to under {settings.MaxTemperature} °C, the rig's limit.";
        bool isTimed =
            segments.All(segment => segment.Ramp >= 0 && segment.Hold >= 0)
            && new TargetSchedule(0, segments).Seconds is >= 1 and <= TargetSchedule.MaxSeconds;
        return isTimed
            ? null
            : "Ramps and holds cannot be negative, and together they must last from a second to a week.";
    }

    private static string? CheckFlow(RigSettings settings, Side side, double? wanted, bool mayBeInferred)
    {
        if (!RigInstruments.KnowsFlow(settings, side))
            return wanted == null && mayBeInferred
                ? null
                : $"The {side.Name()} flow is unknown, because the rig has no meters. "
                    + "Measure it with a jug and a stopwatch. "
                    + "Then enter the pump's curve in the settings, or the flow if that side has no pump.";
        if (!settings.HasPump(side) || wanted == null)
            return null;
        (double least, double most) = ExperimentFlowPlanner.Range(settings, side);
        if (wanted >= least - Rounding && wanted <= most + Rounding)
            return null;
        return $"The {side.Name()} flow must be from {least:0.00} to {most:0.00} L/min, which is the range "
            + "of the pump's curve.";
    }
}
