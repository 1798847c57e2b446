using HxController.Lab.Dynamics;
using HxController.Lab.Runs;
using HxController.Recording.Rigs;

namespace HxController.Lab.Experiments;

/// <summary>Why an experiment cannot start.</summary>
internal static class Obstacles
{
    // L/min. The limits are shown rounded, and what is shown must be allowed.
    private const double Rounding = 0.01;
    private const double LeastStep = 0.0499;

    public static string? Find(RigState rig, ExperimentRequest request)
    {
        if (request.Kind is RunKind.Analysis or RunKind.Recorded || !Enum.IsDefined(request.Kind))
            return "kind must be compare, sweep, calibrate, twoRuns, step or schedule.";
        if (rig.IsReplay)
            return $"{rig.Name} is a replay, and a log cannot be driven.";
        if (rig.Connection == ConnectionStatus.Offline || rig.Latest == null)
            return $"{rig.Name} is offline.";
        if (rig.IsOnUsb || rig.Info?.Settings is not { } settings)
            return $"{rig.Name} cannot be driven: experiments need HxController's firmware, over MQTT.";
        if (request.Kind == RunKind.Calibrate)
            return null;
        if (request.Kind == RunKind.Step)
            return ToStep(settings, request.FromDuty ?? StepTest.UsualFrom, request.ToDuty ?? StepTest.UsualTo);
        if (request.Kind == RunKind.Schedule)
            return ToSchedule(settings, request.Schedule);
        // The balance gives one flow, if all four temperatures are measured; but a sweep must set both.
        bool mayBeInferred =
            request.Kind != RunKind.Sweep
            && settings.FittedProbes == FittedProbes.All
            && Enum.GetValues<Side>().Any(side => Instruments.KnowsFlow(settings, side));
        return ToFlow(settings, Side.Hot, request.HotFlow, mayBeInferred)
            ?? ToFlow(settings, Side.Cold, request.ColdFlow, mayBeInferred);
    }

    private static string? ToStep(RigSettings settings, double from, double to)
    {
        if (Math.Min(from, to) < settings.MinDuty || Math.Max(from, to) > settings.MaxDuty)
            return $"Both duties must be from {settings.MinDuty:0%} to {settings.MaxDuty:0%}.";
        return Math.Abs(to - from) < LeastStep ? "The two duties must be 5% apart or more." : null;
    }

    private static string? ToSchedule(RigSettings settings, IReadOnlyList<Leg>? legs)
    {
        if (legs is not { Count: > 0 and <= Schedule.MostLegs } || legs.Contains(null))
            return $"A schedule needs from 1 to {Schedule.MostLegs} legs.";
        if (!legs.All(leg => leg.Target >= 0 && leg.Target < settings.MaxTemperature))
            return $"Each target must be from 0 to under {settings.MaxTemperature} °C, the rig's limit.";
        bool isTimed =
            legs.All(leg => leg.Ramp >= 0 && leg.Hold >= 0)
            && new Schedule(0, legs).Seconds is >= 1 and <= Schedule.LongestSeconds;
        return isTimed ? null : "No ramp or hold can be negative, and together they must last from a second to a week.";
    }

    private static string? ToFlow(RigSettings settings, Side side, double? wanted, bool mayBeInferred)
    {
        if (!Instruments.KnowsFlow(settings, side))
            return wanted == null && mayBeInferred
                ? null
                : $"The {side.Name()} flow is unknown. Without meters, time a jug, "
                    + "and set the pump's curve, or the flow of the side with no pump.";
        if (!settings.HasPump(side) || wanted == null)
            return null;
        (double least, double most) = FlowPlanner.Range(settings, side);
        if (wanted >= least - Rounding && wanted <= most + Rounding)
            return null;
        return $"The {side.Name()} flow must be from {least:0.00} to {most:0.00} L/min, by the pump's curve.";
    }
}
