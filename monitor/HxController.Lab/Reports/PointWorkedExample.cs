using HxController.Lab.Analysis;
using HxController.Lab.Runs;
using HxController.Tables.Points;

namespace HxController.Lab.Reports;

/// <summary>One point's calculation written out, for a student to check.</summary>
internal sealed class PointWorkedExample(PointAnalysis analysis)
{
    private const int MaxExamples = 2;

    // K. Nearer than this, the two ends would print the same, and the logarithm as 0.
    private const double SameEnds = 0.005;

    private readonly SteadyPointValues values = analysis.Point.Values;

    public string Name => analysis.Point.Name;

    /// <summary>The first pair that was compared, or else the first points.</summary>
    public static IEnumerable<PointWorkedExample> Of(RunResults results)
    {
        IEnumerable<PointAnalysis> chosen = results.Comparison?.Pairs[0] is { } pair
            ? [pair.First, pair.Second]
            : results.Points.Where(analysis => analysis.IsComplete).Take(MaxExamples);
        return chosen.Select(analysis => new PointWorkedExample(analysis));
    }

    public IEnumerable<string> Lines()
    {
        double hot = values.CapacityRate(Side.Hot);
        double cold = values.CapacityRate(Side.Cold);
        double least = Math.Min(hot, cold);
        double span = values.HotIn - values.ColdIn;
        double heat = analysis.HeatRate!.Value;
        double ua = analysis.Ua!.Value;
        yield return CapacityRate(Side.Hot);
        yield return CapacityRate(Side.Cold);
        yield return $"Q hot = {hot:0.00} × ({values.HotIn:0.00} − {values.HotOut:0.00}) = {analysis[Field.HotHeatRate]} W";
        yield return $"Q cold = {cold:0.00} × ({values.ColdOut:0.00} − {values.ColdIn:0.00}) = "
            + $"{analysis[Field.ColdHeatRate]} W";
        yield return $"Q = {Basis()} = {analysis.HeatRate} W";
        yield return $"LMTD = {Lmtd()} = {analysis.Lmtd} K";
        yield return $"ε = Q / (Cmin (hot in − cold in)) = {heat:0.0} / ({least:0.00} × {span:0.00}) = "
            + $"{analysis.Effectiveness}";
        yield return analysis.Point.IsAlongOneTube
            ? $"UA = Q / LMTD = {heat:0.0} / {analysis.Lmtd!.Value:0.00} = {analysis.Ua} W/K"
            : $"UA = Q / (F LMTD) = {heat:0.0} / ({analysis.F:0.000} × {analysis.Lmtd!.Value:0.00}) = {analysis.Ua} W/K";
        yield return $"NTU = UA / Cmin = {ua:0.00} / {least:0.00} = {analysis.Ntu}";
        if (analysis.Point.Area is { } area)
            yield return $"U = UA / A = {ua:0.00} / {area:G4} m² = {analysis.U} W/m²K";
    }

    private string CapacityRate(Side side)
    {
        double density = analysis.Point.FluidOf(side).DensityAt(values.Inlet(side));
        double specificHeat = analysis.Point.FluidOf(side).SpecificHeatAt(values.MeanTemperature(side));
        return $"C {side.Name()} = ρ V cp = {density:0.0} kg/m³ × {values.Flow(side):0.000} L/min ÷ 60,000 "
            + $"× {specificHeat:0} J/kgK = {values.CapacityRate(side):0.00} W/K";
    }

    private string Basis() =>
        analysis.Basis switch
        {
            HeatRateBasis.Mean => "(Q hot + Q cold) / 2",
            HeatRateBasis.Hot => "Q hot",
            _ => "Q cold",
        };

    private string Lmtd()
    {
        bool counter = analysis.Point.Arrangement != Arrangement.Parallel;
        double first = values.HotIn - (counter ? values.ColdOut : values.ColdIn);
        double second = values.HotOut - (counter ? values.ColdIn : values.ColdOut);
        return Math.Abs(first - second) < SameEnds
            ? "the difference at either end"
            : $"({first:0.00} − {second:0.00}) / ln({first:0.00} / {second:0.00})";
    }
}
