using HxController.Lab.Analysis;
using HxController.Tables.Points;

namespace HxController.Lab.Comparisons;

/// <summary>
/// A modified Wilson plot at one cold flow: 1/UA − R(wall) = a / (h A)(Gnielinski) + b / (h A)(annulus). The fitted 1/a
/// and 1/b scale the two correlations. A plain Re^0.8 would not do, since Gnielinski's form is far from it below Re
/// 20,000.
/// </summary>
internal sealed record WilsonPlot(IReadOnlyList<PointAnalysis> Points, DoublePipe Pipe)
{
    private const int MinPoints = 3;

    public double ColdFlow => Points.Average(analysis => analysis.Point.Values.Flow(Side.Cold));

    public UncertainValue TubeFactor => Propagate(values => Fit(values)?.Tube)!;

    public UncertainValue AnnulusFactor => Propagate(values => Fit(values)?.Annulus)!;

    /// <summary>W/(m²·K), the mean over the points.</summary>
    public UncertainValue AnnulusFilm =>
        AnnulusFactor.Times(Points.Average(analysis => Films(Pipe, analysis.Point.Values).Annulus));

    /// <summary>One for each cold flow that has three or more points with a turbulent tube.</summary>
    public static List<WilsonPlot> From(IReadOnlyList<PointAnalysis> points, DoublePipe pipe) =>
        [
            .. points
                .Where(analysis =>
                    analysis.Ua != null && TubeReynolds(pipe, analysis.Point.Values) >= PipeFlow.TurbulentLimit
                )
                .GroupBy(analysis => analysis.Point.Group)
                .Where(group => group.Count() >= MinPoints)
                .Select(group => new WilsonPlot([.. group], pipe))
                .Where(plot => plot.Fit([.. plot.Points.Select(analysis => analysis.Point.Values)]) != null),
        ];

    public static double TubeReynolds(DoublePipe pipe, SteadyPointValues values) =>
        pipe.TubeReynolds(values.MassFlow(Side.Hot), values.MeanTemperature(Side.Hot));

    /// <summary>Both film coefficients by the correlations, W/(m²·K).</summary>
    public static (double Tube, double Annulus) Films(DoublePipe pipe, SteadyPointValues values) =>
        (
            pipe.TubeFilmCoefficient(values.MassFlow(Side.Hot), values.MeanTemperature(Side.Hot)),
            pipe.AnnulusFilmCoefficient(values.MassFlow(Side.Cold), values.MeanTemperature(Side.Cold))
        );

    /// <summary>The tube's resistance by Gnielinski, K/W: the plot's abscissa.</summary>
    public double TubeResistance(SteadyPointValues values) => 1 / (Films(Pipe, values).Tube * Pipe.InnerArea);

    private UncertainValue? Propagate(Func<SteadyPointValues[], double?> formula) =>
        UncertainValue.Propagate([.. Points.Select(analysis => analysis.Point)], formula);

    // Divided through by the annulus's term, the two unknowns are the slope and intercept of one line.
    private (double Tube, double Annulus)? Fit(SteadyPointValues[] values)
    {
        double[] annulus = [.. values.Select(point => 1 / (Films(Pipe, point).Annulus * Pipe.OuterArea))];
        double[] x = [.. values.Select((point, i) => TubeResistance(point) / annulus[i])];
        double[] ua = [.. values.Select((point, i) => Points[i].PerformanceAt(point).Ua ?? double.NaN)];
        double[] y = [.. ua.Select((conductance, i) => (1 / conductance - Pipe.WallResistance) / annulus[i])];
        (double intercept, double slope) = MathNet.Numerics.Fit.Line(x, y);
        return slope > 0 && intercept > 0 ? (1 / slope, 1 / intercept) : null;
    }
}
