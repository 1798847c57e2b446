using HxController.Design;

namespace HxController.Lab.Calculator;

/// <summary>
/// The LMTD method: LMTD and F from four temperatures in °C, UA from a heat rate, and the area from U.
/// </summary>
internal sealed record LmtdCalculation(
    string ArrangementName,
    double HotIn,
    double HotOut,
    double ColdIn,
    double ColdOut
)
{
    // Below this, F falls so steeply that a design is usually avoided.
    private const double MinAdvisedF = 0.75;

    /// <summary>W.</summary>
    public double? HeatRate { get; init; }

    /// <summary>W/(m²·K).</summary>
    public double? U { get; init; }

    /// <summary>The results, in base units. A result is null if an input that it needs was not given.</summary>
    public List<LmtdResult> Solve()
    {
        DesignException.Unless(HotIn > ColdIn, "The hot inlet must be above the cold one.");
        DesignException.Unless(
            HotOut <= HotIn && ColdOut >= ColdIn,
            "The hot outlet cannot be above the hot inlet, and the cold outlet cannot be below the cold inlet."
        );
        DesignException.Unless(U == null || HeatRate != null, "The area needs --heat-rate as well as --u.");
        (Arrangement arrangement, int passes) = ArrangementNames.Parse(ArrangementName);
        Reading lmtd = Lmtd.FromTemperatures(arrangement, HotIn, HotOut, ColdIn, ColdOut);
        DesignException.Unless(
            lmtd.IsKnown,
            $"The temperatures meet or cross at an end, which is impossible in {ArrangementName} flow."
        );
        double f = Lmtd.CorrectionFactor(arrangement, HotIn, HotOut, ColdIn, ColdOut, passes);
        double rise = ColdOut - ColdIn;
        double? ua = HeatRate / (f * lmtd.Value);
        return
        [
            new("lmtd", "LMTD", lmtd.Value, Quantity.Difference, "(ΔT₁ − ΔT₂) / ln(ΔT₁ / ΔT₂)"),
            new("p", "P", rise / (HotIn - ColdIn), Quantity.Plain, "cold rise / (hot in − cold in)"),
            new("r", "R", rise > 0 ? (HotIn - HotOut) / rise : null, Quantity.Plain, "hot drop / cold rise"),
            new(
                "f",
                "F",
                f,
                Quantity.Plain,
                f < MinAdvisedF ? "low: add a shell pass, or use counterflow" : "for " + ArrangementName
            ),
            new("ua", "UA", ua, Quantity.Conductance, "heat rate / (F LMTD)"),
            new("area", "Area", ua / U, Quantity.Area, "UA / U"),
        ];
    }

    /// <summary>One result, with its name in JSON and its label.</summary>
    internal sealed record LmtdResult(string Name, string Label, double? Value, Quantity Quantity, string Note);
}
