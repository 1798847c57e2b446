using HxController.Lab.Runs;
using HxController.Recording.Rigs;

namespace HxController.Lab.Experiments;

/// <summary>Why an experiment cannot start.</summary>
internal static class Obstacles
{
    // L/min. The limits are shown rounded, and what is shown must be allowed.
    private const double Rounding = 0.01;

    public static string? Find(RigState rig, ExperimentRequest request)
    {
        if (request.Kind is not (RunKind.Compare or RunKind.Sweep or RunKind.Calibrate or RunKind.TwoRuns))
            return "kind must be compare, sweep, calibrate or twoRuns.";
        if (rig.Presence == Presence.Offline || rig.Latest == null)
            return $"{rig.Name} is offline.";
        if (rig.IsOnUsb || rig.Info?.Settings is not { } settings)
            return $"{rig.Name} cannot be driven: experiments need HxController's firmware, over MQTT.";
        if (request.Kind == RunKind.Calibrate)
            return null;
        return ToFlow(settings, Side.Hot, request.HotFlow) ?? ToFlow(settings, Side.Cold, request.ColdFlow);
    }

    private static string? ToFlow(RigSettings settings, Side side, double? wanted)
    {
        bool canBeEstimated = settings.HasPump(side)
            ? settings.PumpCurves[(int)side].Length > 0
            : settings.UnpumpedFlow != 0;
        if (!settings.FlowMeters && !canBeEstimated)
            return $"The {side.Name()} flow is unknown. "
                + "Without meters, do the jug test first, or set the flow of the side with no pump.";
        if (!settings.HasPump(side) || wanted == null)
            return null;
        (double least, double most) = FlowPlanner.Range(settings, side);
        if (wanted >= least - Rounding && wanted <= most + Rounding)
            return null;
        return $"The {side.Name()} flow must be from {least:0.00} to {most:0.00} L/min, by the pump's curve.";
    }
}
