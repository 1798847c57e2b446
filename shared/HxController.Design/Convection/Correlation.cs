using static System.Math;

namespace HxController.Design;

/// <summary>A mean Nusselt number, Nu = h D / k, with its equation and the range that it was made for.</summary>
public sealed class Correlation
{
    private const double Any = double.PositiveInfinity;

    private readonly Func<FlowState, double> nusselt;
    private readonly ValidityRange[] limits;

    private Correlation(
        string name,
        FlowKind kind,
        string equation,
        Func<FlowState, double> nusselt,
        params ValidityRange[] limits
    ) => (Name, Kind, Equation, this.nusselt, this.limits) = (name, kind, equation, nusselt, limits);

    /// <summary>
    /// Fully developed laminar flow at uniform wall temperature: 3.66 in a round tube. Re up to 2300.
    /// </summary>
    public static Correlation Laminar { get; } =
        new(
            "laminar",
            FlowKind.Internal,
            "Nu = Nu∞, 3.66 in a round tube",
            flow => flow.DevelopedNusselt,
            Re(0, 2300),
            Graetz(0, 20)
        );

    /// <summary>Fully developed laminar flow in a round tube at uniform heat flux: 48/11. Re up to 2300.</summary>
    public static Correlation LaminarUniformFlux { get; } =
        new(
            "laminar-flux",
            FlowKind.Internal,
            "Nu = 4.36, for a round tube",
            _ => 48.0 / 11,
            Re(0, 2300),
            Graetz(0, 20)
        );

    /// <summary>Laminar flow with a thermal entrance; see <see cref="PipeFlow.Hausen"/>. Re up to 2300.</summary>
    public static Correlation Hausen { get; } =
        new(
            "hausen",
            FlowKind.Internal,
            "Nu = Nu∞ + 0.0668 Gz / (1 + 0.04 Gz^⅔), Gz = Re Pr D/L",
            flow => PipeFlow.Hausen(flow.Reynolds, flow.Prandtl, flow.LengthOverDiameter, flow.DevelopedNusselt),
            Re(0, 2300)
        );

    /// <summary>
    /// Laminar flow with both entrances: 1.86 Gz^⅓ (μ/μw)^0.14. Re up to 2300, Pr 0.48 to 16,700, Gz from 8.
    /// </summary>
    public static Correlation SiederTateLaminar { get; } =
        new(
            "sieder-tate-laminar",
            FlowKind.Internal,
            "Nu = 1.86 (Re Pr D/L)^⅓ (μ/μw)^0.14",
            flow => 1.86 * Cbrt(GraetzOf(flow)) * Pow(flow.ViscosityRatio, 0.14),
            Re(0, 2300),
            Pr(0.48, 16700),
            Graetz(8, Any),
            new("μ/μw", flow => flow.ViscosityRatio, 0.0044, 9.75)
        );

    /// <summary>
    /// From laminar to turbulent flow with no jump; see <see cref="PipeFlow.Continuous"/>. Pr 0.5 to 2000.
    /// </summary>
    public static Correlation Transition { get; } =
        new(
            "transition",
            FlowKind.Internal,
            "Nu runs straight from Hausen's at Re 2300 to Gnielinski's at Re 4000",
            flow => PipeFlow.Continuous(flow.Reynolds, flow.Prandtl, flow.LengthOverDiameter, flow.DevelopedNusselt),
            Pr(0.5, 2000)
        );

    /// <summary>Turbulent flow; see <see cref="PipeFlow.Gnielinski"/>. Re 3000 to 5·10⁶, Pr 0.5 to 2000.</summary>
    public static Correlation Gnielinski { get; } =
        new(
            "gnielinski",
            FlowKind.Internal,
            "Nu = (f/8)(Re − 1000) Pr / (1 + 12.7 √(f/8) (Pr^⅔ − 1)), f = (0.790 ln Re − 1.64)^−2",
            flow => flow.Reynolds > 1000 ? PipeFlow.Gnielinski(flow.Reynolds, flow.Prandtl) : double.NaN,
            Re(3000, 5e6),
            Pr(0.5, 2000)
        );

    /// <summary>
    /// Turbulent flow: (f/8) Re Pr / (1.07 + 12.7 √(f/8) (Pr^⅔ − 1)). Re 10⁴ to 5·10⁶, Pr 0.5 to 2000.
    /// </summary>
    public static Correlation Petukhov { get; } =
        new(
            "petukhov",
            FlowKind.Internal,
            "Nu = (f/8) Re Pr / (1.07 + 12.7 √(f/8) (Pr^⅔ − 1)), f = (0.790 ln Re − 1.64)^−2",
            PetukhovNusselt,
            Re(1e4, 5e6),
            Pr(0.5, 2000)
        );

    /// <summary>
    /// Turbulent flow: 0.023 Re^0.8 Pr^n, with n 0.4 when heated and 0.3 when cooled. Re from 10⁴, Pr 0.6 to 160.
    /// </summary>
    public static Correlation DittusBoelter { get; } =
        new(
            "dittus-boelter",
            FlowKind.Internal,
            "Nu = 0.023 Re^0.8 Pr^n, n = 0.4 heated, 0.3 cooled",
            flow => 0.023 * Pow(flow.Reynolds, 0.8) * Pow(flow.Prandtl, flow.IsHeated ? 0.4 : 0.3),
            Re(1e4, Any),
            Pr(0.6, 160),
            Long()
        );

    /// <summary>Turbulent flow: 0.027 Re^0.8 Pr^⅓ (μ/μw)^0.14. Re from 10⁴, Pr 0.7 to 16,700.</summary>
    public static Correlation SiederTate { get; } =
        new(
            "sieder-tate",
            FlowKind.Internal,
            "Nu = 0.027 Re^0.8 Pr^⅓ (μ/μw)^0.14",
            flow => 0.027 * Pow(flow.Reynolds, 0.8) * Cbrt(flow.Prandtl) * Pow(flow.ViscosityRatio, 0.14),
            Re(1e4, Any),
            Pr(0.7, 16700),
            Long()
        );

    /// <summary>
    /// Across a cylinder: C Re^m Pr^⅓, with C and m by the range of Re. Re 0.4 to 4·10⁵, Pr from 0.7.
    /// </summary>
    public static Correlation Hilpert { get; } =
        new(
            "hilpert",
            FlowKind.Cylinder,
            "Nu = C Re^m Pr^⅓, C and m by the range of Re",
            HilpertNusselt,
            Re(0.4, 4e5),
            Pr(0.69, Any)
        );

    /// <summary>Across a cylinder, in one equation for all Re. Re Pr from 0.2.</summary>
    public static Correlation ChurchillBernstein { get; } =
        new(
            "churchill-bernstein",
            FlowKind.Cylinder,
            "Nu = 0.3 + 0.62 Re^½ Pr^⅓ (1 + (0.4/Pr)^⅔)^−¼ (1 + (Re/282000)^⅝)^⅘",
            flow =>
                0.3
                + 0.62
                    * Sqrt(flow.Reynolds)
                    * Cbrt(flow.Prandtl)
                    / Pow(1 + Pow(0.4 / flow.Prandtl, 2.0 / 3), 0.25)
                    * Pow(1 + Pow(flow.Reynolds / 282000, 0.625), 0.8),
            new ValidityRange("Re Pr", flow => flow.Reynolds * flow.Prandtl, 0.2, Any)
        );

    /// <summary>
    /// Across a tube bank, in line or staggered, with the correction for fewer than 16 rows. Re 1 to 2·10⁶, Pr 0.7 to
    /// 500.
    /// </summary>
    public static Correlation Zukauskas { get; } =
        new(
            "zukauskas",
            FlowKind.TubeBank,
            "Nu = F C Re^m Pr^0.36 (Pr/Prw)^¼, C and m by layout and Re, F by the number of rows",
            ZukauskasNusselt,
            Re(1, 2e6),
            Pr(0.69, 500)
        );

    /// <summary>Every correlation.</summary>
    public static IReadOnlyList<Correlation> All { get; } =
    [
        Laminar,
        LaminarUniformFlux,
        Hausen,
        SiederTateLaminar,
        Transition,
        Gnielinski,
        Petukhov,
        DittusBoelter,
        SiederTate,
        Hilpert,
        ChurchillBernstein,
        Zukauskas,
    ];

    /// <summary>As an exchanger file writes it.</summary>
    public string Name { get; }

    /// <summary>The flow that it is for.</summary>
    public FlowKind Kind { get; }

    /// <summary>In words and symbols.</summary>
    public string Equation { get; }

    /// <summary>Where it holds, in words.</summary>
    public string Range => string.Join(", ", limits.Select(limit => limit.Text));

    /// <summary>The one for a regime: inside, Hausen, the transition or Gnielinski, which join with no jump.</summary>
    public static Correlation For(FlowKind kind, double reynolds) =>
        kind switch
        {
            FlowKind.Cylinder => ChurchillBernstein,
            FlowKind.TubeBank => Zukauskas,
            _ => reynolds <= PipeFlow.LaminarLimit ? Hausen
            : reynolds < PipeFlow.TurbulentLimit ? Transition
            : Gnielinski,
        };

    /// <summary>Nu, also outside the range; see <see cref="Warnings"/>.</summary>
    /// <exception cref="DesignException">The equation has no positive value for this flow.</exception>
    public double Nusselt(FlowState flow)
    {
        DesignException.Positive(flow.Reynolds, "Re");
        DesignException.Positive(flow.Prandtl, "Pr");
        return nusselt(flow) is > 0 and < Any and var value
            ? value
            : throw new DesignException(
                Invariant($"The {Name} correlation has no value at Re {flow.Reynolds:G4}; it is for {Range}.")
            );
    }

    /// <summary>One sentence for each limit that the flow is outside.</summary>
    public IEnumerable<string> Warnings(FlowState flow) =>
        limits
            .Where(limit => limit.Value(flow) < limit.Low || limit.Value(flow) > limit.High)
            .Select(limit =>
                Invariant(
                    $"{Name} is out of its range: it is for {limit.Text}, and here {limit.Name} is {limit.Value(flow):G4}."
                )
            );

    private static double GraetzOf(FlowState flow) => flow.Reynolds * flow.Prandtl / flow.LengthOverDiameter;

    private static ValidityRange Re(double low, double high) => new("Re", flow => flow.Reynolds, low, high);

    private static ValidityRange Pr(double low, double high) => new("Pr", flow => flow.Prandtl, low, high);

    private static ValidityRange Graetz(double low, double high) => new("Re Pr D/L", GraetzOf, low, high);

    private static ValidityRange Long() => new("L/D", flow => flow.LengthOverDiameter, 10, Any);

    private static double PetukhovNusselt(FlowState flow)
    {
        double eighth = flow.Reynolds >= 10 ? PipeFlow.PetukhovFriction(flow.Reynolds) / 8 : double.NaN;
        return eighth * flow.Reynolds * flow.Prandtl / (1.07 + 12.7 * Sqrt(eighth) * (Pow(flow.Prandtl, 2.0 / 3) - 1));
    }

    private static double HilpertNusselt(FlowState flow)
    {
        (double c, double m) = flow.Reynolds switch
        {
            < 4 => (0.989, 0.330),
            < 40 => (0.911, 0.385),
            < 4000 => (0.683, 0.466),
            < 40000 => (0.193, 0.618),
            _ => (0.027, 0.805),
        };
        return c * Pow(flow.Reynolds, m) * Cbrt(flow.Prandtl);
    }

    private static double ZukauskasNusselt(FlowState flow)
    {
        double pitch = Pow(Min(flow.PitchRatio, 2), 0.2);
        (double c, double m) = flow.IsStaggered
            ? flow.Reynolds switch
            {
                < 500 => (1.04, 0.4),
                < 1000 => (0.71, 0.5),
                < 2e5 => (0.35 * pitch, 0.6),
                _ => (0.031 * pitch, 0.8),
            }
            : flow.Reynolds switch
            {
                < 100 => (0.9, 0.4),
                < 1000 => (0.52, 0.5),
                < 2e5 => (0.27, 0.63),
                _ => (0.033, 0.8),
            };
        double rows = TableInterpolation.Linear(
            [1, 2, 3, 4, 5, 7, 10, 13, 16],
            flow.IsStaggered
                ? [0.64, 0.76, 0.84, 0.89, 0.93, 0.96, 0.98, 0.99, 1]
                : [0.70, 0.80, 0.86, 0.90, 0.93, 0.96, 0.98, 0.99, 1],
            flow.Rows
        );
        return rows * c * Pow(flow.Reynolds, m) * Pow(flow.Prandtl, 0.36) * Pow(flow.PrandtlRatio, 0.25);
    }

    /// <summary>The range of one quantity that a correlation was made for.</summary>
    private sealed record ValidityRange(string Name, Func<FlowState, double> Value, double Low, double High)
    {
        public string Text =>
            Low == 0 ? Invariant($"{Name} up to {High:#,0.####}")
            : High == Any ? Invariant($"{Name} from {Low:#,0.####}")
            : Invariant($"{Name} {Low:#,0.####} to {High:#,0.####}");
    }
}
