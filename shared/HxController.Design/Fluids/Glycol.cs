namespace HxController.Design;

/// <summary>
/// A glycol in water, as least-squares polynomials through Melinder's data as CoolProp gives them. In each table, row i
/// and column j multiply (°C / 100)^i and (the glycol's share by mass)^j. Units are SI.
/// </summary>
internal sealed record Glycol(
    string Name,
    double[][] Density,
    double[][] SpecificHeat,
    double[][] LogViscosity,
    double[][] Conductivity,
    double[] Freezing
)
{
    private const double Strongest = 0.6;

    public static Glycol Ethylene { get; } =
        new(
            "ethylene-glycol",
            Density:
            [
                [999.266, 137.894, 47.4429, 145.013, -621.783, 489.1],
                [0.19172, -31.4985, -474.16, 1085.79, -721.1],
                [-50.672, 67.4305, 19.3263, -115.3],
                [8.94401, -29.0452, 49.82],
            ],
            SpecificHeat:
            [
                [4210.58, -1900.8, 3072.32, -16481.6, 27847, -16180],
                [-170.762, 2196, -3481.78, 6194.68, -4272],
                [261.293, -1635.61, 2710.73, -1643],
                [-87.5045, 458.83, -713.8],
            ],
            LogViscosity:
            [
                [-6.33273, 2.42286, 5.08588, -18.872, 31.2721, -18.65],
                [-3.25625, -2.24499, 1.60264, -4.52169, 1.831],
                [2.27488, -0.683516, 3.45432, 4.063],
                [-0.878962, 2.36058, -6.475],
            ],
            Conductivity:
            [
                [0.561207, -0.363259, -0.220422, 0.66495, -0.626296, 0.2678],
                [0.207951, -0.577164, 0.908672, -0.810526, 0.2555],
                [-0.0922057, 0.467783, -0.754236, 0.4004],
                [0.00298391, -0.0260103, 0.02365],
            ],
            Freezing: [0.0027606, -30.774, -9.8352, -195.26, 100.12]
        );

    public static Glycol Propylene { get; } =
        new(
            "propylene-glycol",
            Density:
            [
                [1000.24, 80.3903, 105.112, 15.2515, -399.988, 234.2],
                [3.69439, -55.4389, -365.312, 602.603, -222.1],
                [-65.7699, 93.312, -7.21854, -71.75],
                [20.7759, -34.1607, 33.76],
            ],
            SpecificHeat:
            [
                [4213.54, -1912.44, 4995.3, -14657.8, 14946.6, -4959],
                [-189.52, 3342.2, -9494.74, 13794.5, -7135],
                [294.421, -2041.19, 4362.09, -2950],
                [-102.959, 451.248, -487],
            ],
            LogViscosity:
            [
                [-6.31619, 4.28068, -3.28872, 28.2963, -57.7636, 35.64],
                [-3.35873, -2.51158, -15.9389, 15.4388, 4.475],
                [2.35838, 2.37253, 13.4813, -15.89],
                [-0.870013, -1.58582, -0.4465],
            ],
            Conductivity:
            [
                [0.561054, -0.459226, 0.0190986, 0.188154, -0.264603, 0.2104],
                [0.208074, -0.672884, 0.912238, -0.237082, -0.3605],
                [-0.0883483, 0.602822, -1.16129, 0.6543],
                [-0.00122027, -0.0458437, 0.09897],
            ],
            Freezing: [0.0067415, -19.777, -108.75, 212.15, -346.05]
        );

    public Fluid Mixture(double share)
    {
        DesignException.Unless(
            share is >= 0 and <= Strongest,
            Invariant($"{Name} is known from 0 to {100 * Strongest:0} % by mass, not {100 * share:G4} %.")
        );
        double At(double[][] table, double celsius) =>
            Polynomial(Array.ConvertAll(table, row => Polynomial(row, share)), celsius / 100);
        return new Fluid(
            Invariant($"{Name}-{100 * share:0.#}"),
            "fits to Melinder's data",
            lowest: Math.Round(Polynomial(Freezing, share), 1),
            highest: 100,
            celsius => new FluidProperties(
                At(Density, celsius),
                At(SpecificHeat, celsius),
                Math.Exp(At(LogViscosity, celsius)),
                At(Conductivity, celsius)
            )
        );
    }

    private static double Polynomial(double[] coefficients, double x)
    {
        double sum = 0;
        for (int power = coefficients.Length - 1; power >= 0; power--)
            sum = sum * x + coefficients[power];
        return sum;
    }
}
