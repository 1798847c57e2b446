using HxController.Lab.Points;
using HxController.Lab.Runs;

namespace HxController.Lab.Reports;

/// <summary>One point's figures with their arithmetic written out, for a student to check.</summary>
internal sealed class WorkedPoint(Findings one)
{
    private const int MostWorked = 2;

    // K. Nearer than this, the two ends would print the same, and the logarithm as 0.
    private const double SameEnds = 0.005;

    private readonly PointValues values = one.Point.Values;

    public string Name => one.Point.Name;

    /// <summary>The first pair that was compared, or else the first points.</summary>
    public static IEnumerable<WorkedPoint> Of(RunResults results)
    {
        IEnumerable<Findings> chosen = results.Comparison?.Pairs[0] is { } pair
            ? [pair.First, pair.Second]
            : results.Points.Where(findings => findings.IsComplete).Take(MostWorked);
        return chosen.Select(findings => new WorkedPoint(findings));
    }

    public IEnumerable<string> Lines()
    {
        double hot = values.CapacityRate(Side.Hot);
        double cold = values.CapacityRate(Side.Cold);
        double least = Math.Min(hot, cold);
        double span = values.HotIn - values.ColdIn;
        double heat = one.HeatRate!.Value;
        double ua = one.Ua!.Value;
        yield return CapacityRate(Side.Hot);
        yield return CapacityRate(Side.Cold);
        yield return $"Q hot = {hot:0.00} × ({values.HotIn:0.00} − {values.HotOut:0.00}) = {one[Field.HotHeatRate]} W";
        yield return $"Q cold = {cold:0.00} × ({values.ColdOut:0.00} − {values.ColdIn:0.00}) = "
            + $"{one[Field.ColdHeatRate]} W";
        yield return $"Q = {Basis()} = {one.HeatRate} W";
        yield return $"LMTD = {Lmtd()} = {one.Lmtd} K";
        yield return $"ε = Q / (Cmin (hot in − cold in)) = {heat:0.0} / ({least:0.00} × {span:0.00}) = "
            + $"{one.Effectiveness}";
        yield return one.Point.IsAlongOneTube
            ? $"UA = Q / LMTD = {heat:0.0} / {one.Lmtd!.Value:0.00} = {one.Ua} W/K"
            : $"UA = Q / (F LMTD) = {heat:0.0} / ({one.F:0.000} × {one.Lmtd!.Value:0.00}) = {one.Ua} W/K";
        yield return $"NTU = UA / Cmin = {ua:0.00} / {least:0.00} = {one.Ntu}";
        if (one.Point.Area is { } area)
            yield return $"U = UA / A = {ua:0.00} / {area:G4} m² = {one.U} W/m²K";
    }

    private string CapacityRate(Side side)
    {
        double density = one.Point.FluidOf(side).DensityAt(values.Inlet(side));
        double specificHeat = one.Point.FluidOf(side).SpecificHeatAt(values.MeanTemperature(side));
        return $"C {side.Name()} = ρ V cp = {density:0.0} kg/m³ × {values.Flow(side):0.000} L/min ÷ 60,000 "
            + $"× {specificHeat:0} J/kgK = {values.CapacityRate(side):0.00} W/K";
    }

    private string Basis() =>
        one.Basis switch
        {
            HeatRateBasis.Mean => "(Q hot + Q cold) / 2",
            HeatRateBasis.Hot => "Q hot",
            _ => "Q cold",
        };

    private string Lmtd()
    {
        bool counter = one.Point.Arrangement != Arrangement.Parallel;
        double first = values.HotIn - (counter ? values.ColdOut : values.ColdIn);
        double second = values.HotOut - (counter ? values.ColdIn : values.ColdOut);
        return Math.Abs(first - second) < SameEnds
            ? "either end's difference"
            : $"({first:0.00} − {second:0.00}) / ln({first:0.00} / {second:0.00})";
    }
}
