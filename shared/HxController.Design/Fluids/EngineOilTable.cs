namespace HxController.Design;

/// <summary>Unused engine oil, from 273 to 430 K. <see cref="Fluid.EngineOil"/> names the source.</summary>
internal static class EngineOilTable
{
    // K, kg/m³, J/(kg·K), 0.01 Pa·s and mW/(m·K).
    private static readonly double[][] Rows =
    [
        [273, 899.1, 1796, 385, 147],
        [280, 895.3, 1827, 217, 144],
        [290, 890.0, 1868, 99.9, 145],
        [300, 884.1, 1909, 48.6, 145],
        [310, 877.9, 1951, 25.3, 145],
        [320, 871.8, 1993, 14.1, 143],
        [330, 865.8, 2035, 8.36, 141],
        [340, 859.9, 2076, 5.31, 139],
        [350, 853.9, 2118, 3.56, 138],
        [360, 847.8, 2161, 2.52, 138],
        [370, 841.8, 2206, 1.86, 137],
        [380, 836.0, 2250, 1.41, 136],
        [390, 830.6, 2294, 1.10, 135],
        [400, 825.1, 2337, 0.874, 134],
        [410, 818.9, 2381, 0.698, 133],
        [420, 812.1, 2427, 0.564, 133],
        [430, 806.5, 2471, 0.470, 132],
    ];

    private static readonly double[] Kelvin = Column(0);
    private static readonly double[] Density = Column(1);
    private static readonly double[] SpecificHeat = Column(2);
    private static readonly double[] Viscosity = Column(3);
    private static readonly double[] Conductivity = Column(4);

    public static FluidProperties At(double kelvin) =>
        new(
            TableInterpolation.Linear(Kelvin, Density, kelvin),
            TableInterpolation.Linear(Kelvin, SpecificHeat, kelvin),
            1e-2 * TableInterpolation.Exponential(Kelvin, Viscosity, kelvin),
            1e-3 * TableInterpolation.Linear(Kelvin, Conductivity, kelvin)
        );

    private static double[] Column(int index) => Array.ConvertAll(Rows, row => row[index]);
}
