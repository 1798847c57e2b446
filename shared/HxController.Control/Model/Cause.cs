using HxController.Thermal;

namespace HxController.Control;

/// <summary>The things that an outlet's sensitivity is followed for. Each is a share of that thing.</summary>
internal static class Cause
{
    public const int Ua = 0;

    public const int HotRate = 1;
    public const int ColdRate = 2;

    /// <summary>
    /// The hot stream's. Scaling all five of these alike changes nothing, which gives the cold stream's.
    /// </summary>
    public const int HotHeatCapacity = 3;

    /// <summary>What was added to the inlets to make up for their probes' lag.</summary>
    public const int InletLead = 4;

    public const int Count = 5;

    public static int RateOf(Side side) => side == Side.Hot ? HotRate : ColdRate;
}
