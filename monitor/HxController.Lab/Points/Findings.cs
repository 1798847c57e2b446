namespace HxController.Lab.Points;

/// <summary>
/// What one point says: each figure with its interval, or null where it has none, and what to be wary of.
/// </summary>
internal sealed class Findings
{
    /// <summary>Every figure's name in JSON and CSV, and its unit.</summary>
    public static readonly (string Name, string Unit)[] Columns =
    [
        .. Figure.All.Select(figure => (figure.Field.Name(), figure.Unit)),
        ("u", "W/m²K"),
    ];

    private readonly Dictionary<Field, Estimate?> figures = [];

    public Findings(Point point, HeatRateBasis basis)
    {
        Point = point;
        Basis = basis;
        foreach (Figure figure in Figure.All)
            figures[figure.Field] = Estimate.Of([point], values => figure.Pick(Measure(values[0])));
        ImpliedFlow = Estimate.Of([point], values => values[0].ImpliedFlow(ImpliedSide));
        Warnings = [.. point.Remarks, .. Doubts.About(this)];
    }

    public Point Point { get; }

    public HeatRateBasis Basis { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>L/min that would balance the energy, where exactly one flow is missing.</summary>
    public Estimate? ImpliedFlow { get; }

    /// <summary>Whose flow <see cref="ImpliedFlow"/> is.</summary>
    public Side ImpliedSide => Point.Values[Field.HotFlow] == null ? Side.Hot : Side.Cold;

    public Estimate? HeatRate => this[Field.HeatRate];

    public Estimate? Imbalance => this[Field.Imbalance];

    public Estimate? Lmtd => this[Field.Lmtd];

    public Estimate? Effectiveness => this[Field.Effectiveness];

    public Estimate? Ntu => this[Field.Ntu];

    public Estimate? Ua => this[Field.Ua];

    /// <summary>W/(m²·K).</summary>
    public Estimate? U => Point.Area is { } area ? Ua?.Times(1 / area) : null;

    /// <summary>Whether it has UA, and with it both flows, ε and a heat rate.</summary>
    public bool IsComplete => Ua != null;

    /// <summary>The factor on the LMTD, which is 1 along one tube.</summary>
    public double? F => Measure(Point.Values).F;

    public Estimate? this[Field figure] => figures[figure];

    public Duty Measure(PointValues values) => new(Point, values, Basis);

    public IEnumerable<(string Name, Estimate? Estimate)> Named() =>
        Columns.Select(column => column.Name).Zip([.. Figure.All.Select(figure => this[figure.Field]), U]);

    public Dictionary<string, object?> AsJson()
    {
        Dictionary<string, object?> json = new()
        {
            ["name"] = Point.Name,
            ["arrangement"] = Point.ArrangementName,
            ["arrangementAssumed"] = Point.IsArrangementAssumed,
            ["hotFluid"] = Point.FluidOf(Side.Hot).Name,
            ["coldFluid"] = Point.FluidOf(Side.Cold).Name,
            ["samples"] = Point.Samples,
        };
        foreach (Field signal in Signals.All)
            json[signal.Name()] = Point.Observation(signal).Value;
        foreach ((string name, Estimate? figure) in Named())
            json[name] = figure?.Value;
        json["f"] = F;
        if (ImpliedFlow != null)
            json[ImpliedSide == Side.Hot ? "impliedHotFlow" : "impliedColdFlow"] = ImpliedFlow.Value;
        json["intervals"] = Named().ToDictionary(figure => figure.Name, figure => figure.Estimate?.Interval);
        json["warnings"] = Warnings;
        return json;
    }
}
