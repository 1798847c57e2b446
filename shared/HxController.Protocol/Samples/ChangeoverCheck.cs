using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Protocol;

/// <summary>Tells from two steady states at like flows whether the valves moved between them.</summary>
internal static class ChangeoverCheck
{
    /// <summary>The share by which two flows may differ, and still be alike.</summary>
    public const double LikeFlows = 0.05;

    // The least change of ε that stands clear of a cycling bath and of like flows' difference.
    private const double MinEffectivenessChange = 0.04;

    /// <summary>True only where ε should have changed by enough to tell, and has made under a third of that.</summary>
    /// <param name="first">The arrangement before.</param>
    /// <param name="ntu">Before.</param>
    /// <param name="cr">Before.</param>
    /// <param name="change">Of ε.</param>
    public static bool HasFailed(Arrangement first, double ntu, double cr, double change)
    {
        double lead =
            Effectiveness.FromNtu(Arrangement.Counter, ntu, cr) - Effectiveness.FromNtu(Arrangement.Parallel, ntu, cr);
        double made = first == Arrangement.Parallel ? change : -change;
        return lead > MinEffectivenessChange && Abs(made) < lead / 3;
    }
}
