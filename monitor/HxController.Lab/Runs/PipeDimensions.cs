using HxController.Design;
using HxController.Tables.Points;

namespace HxController.Lab.Runs;

/// <summary>A rig's double pipe, in m.</summary>
internal sealed record PipeDimensions(
    double Length,
    double TubeInnerDiameter,
    double TubeOuterDiameter,
    double ShellDiameter,
    WallMaterial Material
)
{
    public static PipeDimensions Of(RigSettings rig) =>
        new(rig.Length, rig.TubeInnerDiameter, rig.TubeOuterDiameter, rig.ShellDiameter, rig.TubeMaterial);

    public DoublePipe Pipe() => new(Length, TubeInnerDiameter, TubeOuterDiameter, ShellDiameter, Material);

    /// <summary>Rates this pipe, clean, from the correlations. Inlets are in °C, and flows in L/min.</summary>
    public TwoStreamRating Rate(Arrangement arrangement, double hotIn, double coldIn, double hotFlow, double coldFlow)
    {
        var hot = new Feed(Fluid.Water, hotIn) { VolumeFlow = hotFlow / MeasuredSignals.FlowUnitsPerSi };
        var cold = new Feed(Fluid.Water, coldIn) { VolumeFlow = coldFlow / MeasuredSignals.FlowUnitsPerSi };
        var tube = new Tube(TubeInnerDiameter, TubeOuterDiameter, Length, Wall.Conductivity(Material));
        var geometry = new DoublePipeGeometry(tube, ShellDiameter);
        return new TwoStreamExchanger(hot, cold, arrangement) { Geometry = geometry }.Rate();
    }

    /// <summary>Null where a flow is missing.</summary>
    public TwoStreamRating? Rate(SteadyPoint point)
    {
        SteadyPointValues values = point.Values;
        if (!MeasuredSignals.Flows.All(flow => values.UsableFlow(flow.Stream()) > 0))
            return null;
        return Rate(point.Arrangement, values.HotIn, values.ColdIn, values.Flow(Side.Hot), values.Flow(Side.Cold));
    }
}
