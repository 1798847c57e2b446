using HxController.Tables.Points;

namespace HxController.Lab.Analysis;

/// <summary>
/// One point's results: each quantity with its interval (null if it cannot be calculated), and the warnings.
/// </summary>
internal sealed class PointAnalysis
{
    /// <summary>Each quantity's name in JSON and CSV, and its unit.</summary>
    public static readonly (string Name, string Unit)[] Columns =
    [
        .. DerivedQuantity.All.Select(quantity => (quantity.Field.Name(), quantity.Unit)),
        ("u", "W/m²K"),
    ];

    private readonly Dictionary<Field, UncertainValue?> quantities = [];

    public PointAnalysis(SteadyPoint point, HeatRateBasis basis)
    {
        Point = point;
        Basis = basis;
        foreach (DerivedQuantity quantity in DerivedQuantity.All)
            quantities[quantity.Field] = UncertainValue.Propagate([point], values =>
                quantity.Selector(PerformanceAt(values[0]))
            );
        ImpliedFlow = UncertainValue.Propagate([point], values => values[0].ImpliedFlow(ImpliedSide));
        Warnings = [.. point.Remarks, .. PointWarnings.For(this)];
    }

    public SteadyPoint Point { get; }

    public HeatRateBasis Basis { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>L/min that would balance the energy, where exactly one flow is missing.</summary>
    public UncertainValue? ImpliedFlow { get; }

    /// <summary>The side of <see cref="ImpliedFlow"/>.</summary>
    public Side ImpliedSide => Point.Values[Field.HotFlow] == null ? Side.Hot : Side.Cold;

    public UncertainValue? HeatRate => this[Field.HeatRate];

    public UncertainValue? Imbalance => this[Field.Imbalance];

    public UncertainValue? Lmtd => this[Field.Lmtd];

    public UncertainValue? Effectiveness => this[Field.Effectiveness];

    public UncertainValue? Ntu => this[Field.Ntu];

    public UncertainValue? Ua => this[Field.Ua];

    /// <summary>W/(m²·K).</summary>
    public UncertainValue? U => Point.Area is { } area ? Ua?.Times(1 / area) : null;

    /// <summary>Whether it has UA, and with it both flows, ε and a heat rate.</summary>
    public bool IsComplete => Ua != null;

    /// <summary>The LMTD correction factor, which is 1 for parallel flow and counterflow.</summary>
    public double? F => PerformanceAt(Point.Values).F;

    public UncertainValue? this[Field quantity] => quantities[quantity];

    public PointPerformance PerformanceAt(SteadyPointValues values) => new(Point, values, Basis);

    public IEnumerable<(string Name, UncertainValue? Estimate)> NamedQuantities() =>
        Columns.Select(column => column.Name).Zip([.. DerivedQuantity.All.Select(quantity => this[quantity.Field]), U]);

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
        foreach (Field signal in MeasuredSignals.All)
            json[signal.Name()] = Point.ReadingOf(signal).Value;
        foreach ((string name, UncertainValue? quantity) in NamedQuantities())
            json[name] = quantity?.Value;
        json["f"] = F;
        if (ImpliedFlow != null)
            json[ImpliedSide == Side.Hot ? "impliedHotFlow" : "impliedColdFlow"] = ImpliedFlow.Value;
        json["intervals"] = NamedQuantities()
            .ToDictionary(quantity => quantity.Name, quantity => quantity.Estimate?.Interval);
        json["warnings"] = Warnings;
        return json;
    }
}
