namespace HxController.Monitor.Analysis;

/// <summary>A figure that follows from a point, under the name that a sample gives it.</summary>
internal sealed record Figure(string Name, string Label, string Unit, Func<Performance, Reading> Pick)
{
    public static readonly Figure[] All =
    [
        new("hotHeatRate", "Hot side's heat rate", "W", result => result.HotHeatRate),
        new("coldHeatRate", "Cold side's heat rate", "W", result => result.ColdHeatRate),
        new("heatRate", "Heat rate", "W", result => result.HeatRate),
        new("imbalance", "Imbalance", "", result => result.Imbalance),
        new("lmtd", "LMTD", "K", result => result.Lmtd),
        new("cr", "Cr", "", result => result.Cr),
        new("effectiveness", "ε", "", result => result.Effectiveness),
        new("ntu", "NTU", "", result => result.Ntu),
        new("ua", "UA", "W/K", result => result.Ua),
    ];
}

/// <summary>What one point says: each figure with its interval, and what to be wary of.</summary>
internal sealed class Findings
{
    private readonly Dictionary<string, Estimate?> figures = [];

    public Findings(Point point, HeatRateBasis basis)
    {
        (Point, Basis) = (point, basis);
        foreach (Figure figure in Figure.All)
            figures[figure.Name] = Estimate.Of([point], values => Known(figure.Pick(Measure(values[0]))));
        figures["u"] = point.Area is { } area ? figures["ua"]?.Times(1 / area) : null;
        ImpliedFlow = Estimate.Of([point], values => Implied(values[0]));
        Warnings = [.. point.Remarks, .. Doubts()];
    }

    public Point Point { get; }

    public HeatRateBasis Basis { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>L/min that would balance the energy, where exactly one flow is missing.</summary>
    public Estimate? ImpliedFlow { get; }

    public Estimate? this[string figure] => figures[figure];

    public static double? Known(Reading reading) => reading.IsKnown ? reading.Value : null;

    /// <summary>W/K of the side whose inlet has this index.</summary>
    public static double CapacityRate(double?[] values, int inlet) =>
        Water.CapacityRate(values[Point.HotFlow + inlet / 2] ?? 1, values[inlet]!.Value, values[inlet + 1]!.Value);

    public Performance Measure(double?[] values)
    {
        Reading At(int index) => values[index] is { } value ? Reading.Of(value) : Reading.Unknown;
        return Performance.Measure(
            Point.Arrangement,
            new(At(0), At(1), At(Point.HotFlow)),
            new(At(2), At(3), At(Point.ColdFlow)),
            Basis
        );
    }

    public Dictionary<string, object?> AsJson()
    {
        Dictionary<string, object?> json = new()
        {
            ["name"] = Point.Name,
            ["arrangement"] = Names.Arrangements[(int)Point.Arrangement],
            ["samples"] = Point.Samples,
        };
        foreach ((int index, Observed reading) in Point.Readings.Index())
            json[Fields.Names[index]] = reading.Value;
        foreach ((string name, Estimate? figure) in figures)
            json[name] = figure?.Value;
        if (ImpliedFlow != null)
            json[Point.Values[Point.HotFlow] == null ? "impliedHotFlow" : "impliedColdFlow"] = ImpliedFlow.Value;
        (json["intervals"], json["warnings"]) = (
            figures.ToDictionary(figure => figure.Key, figure => figure.Value?.Interval),
            Warnings
        );
        return json;
    }

    // With a flow missing, CapacityRate is that of 1 L/min.
    private static double? Implied(double?[] values)
    {
        double hot = CapacityRate(values, Point.HotIn) * (values[0] - values[1])!.Value,
            cold = CapacityRate(values, Point.ColdIn) * (values[3] - values[2])!.Value;
        return hot <= 0 || cold <= 0
            ? null
            : (values[Point.HotFlow], values[Point.ColdFlow]) switch
            {
                (null, not null) => cold / hot,
                (not null, null) => hot / cold,
                _ => null,
            };
    }

    private IEnumerable<string> Doubts()
    {
        double?[] values = Point.Values;
        string? reason = Measure(values).Reason switch
        {
            UnknownReason.NoFlow => "a flow is zero or unknown",
            UnknownReason.EqualInlets => "the hot inlet is not warmer than the cold one; check which column is which",
            UnknownReason.TemperatureCross =>
                $"the temperatures cross, which {Names.Arrangements[(int)Point.Arrangement]} flow cannot do; check the arrangement, and whether the cold probes swapped roles",
            UnknownReason.ImpossibleHeatRate => "the heat rate is not one that these inlets and flows can give",
            _ => null,
        };
        if (reason != null)
            yield return $"No ε, UA or NTU: {reason}.";
        if (ImpliedFlow != null)
            yield return $"The energy balance implies a {(values[Point.HotFlow] == null ? "hot" : "cold")} flow of about {ImpliedFlow.Value:0.0#} L/min ({ImpliedFlow}).";
        if (values[Point.HotOut] > values[Point.HotIn] || values[Point.ColdOut] < values[Point.ColdIn])
            yield return "A stream changes the wrong way: its inlet and outlet may be swapped.";
        if (figures["imbalance"] is { ExcludesZero: true } imbalance)
        {
            yield return $"The energy balance is off by more than its interval: imbalance {imbalance.Times(100)} %, {figures["hotHeatRate"]!.Value:0} W from the hot side "
                + $"and {figures["coldHeatRate"]!.Value:0} W into the cold. Likely causes: a flow meter's factor or unit, a probe's offset or place, "
                + $"{(imbalance.Value > 0 ? "heat lost to the room" : "heat gained from the room or a pump")}, or a run that had not settled.";
        }
    }
}
