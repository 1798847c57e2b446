namespace HxController.TestKit;

/// <summary>A run whose answers are known, from the textbook's closed forms and IAPWS water. Flows are in L/min.</summary>
internal sealed record KnownRun(bool IsCounter, double HotIn, double ColdIn, double HotFlow, double ColdFlow, double Ua)
{
    private static readonly double[][] WaterTable =
    [
        .. Repo.Rows(Repo.Data("water.csv")).Select(row => Array.ConvertAll(row, cell => cell.Number())),
    ];

    public double HotRate => HotFlow / 60_000 * Density(HotIn) * SpecificHeat(HotIn - 8);

    public double ColdRate => ColdFlow / 60_000 * Density(ColdIn) * SpecificHeat(ColdIn + 8);

    public double Effectiveness
    {
        get
        {
            double ntu = Ua / Math.Min(HotRate, ColdRate);
            double cr = Math.Min(HotRate, ColdRate) / Math.Max(HotRate, ColdRate);
            double decay = Math.Exp(-ntu * (IsCounter ? 1 - cr : 1 + cr));
            return (1 - decay) / (IsCounter ? 1 - cr * decay : 1 + cr);
        }
    }

    public double HeatRate => Effectiveness * Math.Min(HotRate, ColdRate) * (HotIn - ColdIn);

    public double[] Temperatures => [HotIn, HotIn - HeatRate / HotRate, ColdIn, ColdIn + HeatRate / ColdRate];

    public static double Density(double celsius) => Nearest(celsius)[1];

    private static double SpecificHeat(double celsius) => Nearest(celsius)[2];

    private static double[] Nearest(double celsius) => WaterTable.MinBy(row => Math.Abs(row[0] - celsius))!;
}
