using MathNet.Numerics.Distributions;

namespace HxController.Tests.Support;

/// <summary>
/// Logs of a counterflow exchanger whose ε is known, laid out as real loggers do. Nothing here uses the product's
/// physics: the heat capacities are a steam table's.
/// </summary>
/// <param name="HotIn">°C.</param>
/// <param name="HotFlow">L/min.</param>
/// <param name="ColdFlow">L/min, which is the lesser capacity rate.</param>
/// <param name="Effectiveness">The true one.</param>
/// <param name="HotCapacity">J/(L·K) of the hot water.</param>
internal sealed record GeneratedLog(
    double HotIn,
    double HotFlow,
    double ColdFlow,
    double Effectiveness,
    double HotCapacity
)
{
    public const double ColdIn = 15;
    public const double PulsesALitre = 2500;

    private const double ColdCapacity = 4178;

    /// <summary>A small teaching rig, whose flows are below the reference rig's meters.</summary>
    public static GeneratedLog Small { get; } = new(50, 0.24, 0.216, 0.55, HotCapacity: 4130);

    /// <summary>A research rig, hotter and faster than the reference rig allows.</summary>
    public static GeneratedLog Large { get; } = new(80, 12, 7, 0.2, HotCapacity: 4075);

    public double ColdOut => ColdIn + Effectiveness * (HotIn - ColdIn);

    public double HotOut => HotIn - Watts / (HotFlow / 60 * HotCapacity);

    public double Ua => Watts * Math.Log((HotIn - ColdOut) / (HotOut - ColdIn)) / (HotIn - ColdOut - (HotOut - ColdIn));

    private double Watts => ColdFlow / 60 * ColdCapacity * (ColdOut - ColdIn);

    /// <summary>A plain CSV, with a row for each of these times.</summary>
    public string Csv(IEnumerable<double> times, Func<double, string>? clock = null) =>
        "time,hot in,hot out,cold in,cold out,hot flow (L/min),cold flow (L/min)\n"
        + string.Concat(
            times.Select(time =>
                $"{clock?.Invoke(time) ?? $"{time}"},{HotIn},{HotOut:0.00},{ColdIn},{ColdOut:0.00},{HotFlow},{ColdFlow}\n"
            )
        );

    /// <summary>A LabVIEW chart of five unnamed probes, of which the first is in the tank.</summary>
    public string ChartOfProbes(int seconds)
    {
        var noise = new Normal(0, 0.03, new Random(1));
        return Chart("Degrees Celsius", seconds, _ =>
            [
                .. new[] { HotIn + 1.5, HotIn, HotOut, ColdOut, ColdIn }.Select(celsius =>
                    Math.Round(celsius + noise.Sample(), 4)
                ),
            ]
        );
    }

    /// <summary>One of whole pulses each second, which begin after a while.</summary>
    public string ChartOfMeters(int seconds, int stillFor)
    {
        double Pulses(double flow, int second) =>
            Math.Floor(0.3 + flow / 60 * PulsesALitre * Math.Max(second - stillFor + 1, 0));
        return Chart("Pulses/s", seconds, second =>
            [.. new[] { HotFlow, ColdFlow }.Select(flow => Pulses(flow, second) - Pulses(flow, second - 1))]
        );
    }

    /// <summary>
    /// A date above the header, spaces between Portuguese headings and tabs between numbers, decimal commas, uneven times,
    /// a column that is no reading, very still probes, and flows in L/s with this noise in L/min.
    /// </summary>
    public string Noisy(int seconds, double flowNoise)
    {
        var normal = new Normal(0, 1, new Random(2));
        string Row(double time)
        {
            IEnumerable<double> probes = new[] { ColdIn, ColdOut, HotIn, HotOut }.Select(celsius =>
                celsius + 0.01 * normal.Sample()
            );
            IEnumerable<double> flows = new[] { ColdFlow, HotFlow }.Select(flow =>
                (flow + flowNoise * normal.Sample()) / 60
            );
            double[] cells = [time, .. probes, 1256.8, .. flows];
            return string.Join('\t', cells.Select(cell => $"{cell:0.000000}  ".Replace('.', ','))) + "\r\n";
        }
        IEnumerable<double> times = Enumerable.Range(2, seconds - 2).Select(second => second + 0.56).Prepend(0.006);
        return "03/04/2021 09:15:00\r\nTempo T_f_e T_f_s T_q_e T_q_s AR Vazao_f_(L/s) Vazao_q_(L/s)\r\n"
            + string.Concat(times.Select(Row));
    }

    private static string Chart(string axis, int seconds, Func<int, double[]> plots)
    {
        string header = string.Concat(plots(0).Select((_, plot) => $"Time - Plot {plot}\t{axis} - Plot {plot}\t"));
        string Row(int second) =>
            string.Concat(plots(second).Select(value => $"{second}\t{value}\t".Replace('.', ',')));
        return string.Join('\n', Enumerable.Range(0, seconds).Select(Row).Prepend(header)) + "\n";
    }
}
