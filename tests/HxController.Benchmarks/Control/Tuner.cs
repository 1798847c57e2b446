using System.Globalization;
using System.Reflection;
using HxController.Control;

namespace HxController.Benchmarks;

/// <summary>
/// Searches every number of a tuning at once, by simultaneous perturbation stochastic approximation (SPSA). Each step runs
/// one case twice, with all numbers nudged at random one way and then the other, and moves towards the cheaper run. It
/// prints what it found, and leaves the choice to a person.
/// </summary>
internal static class Tuner
{
    private const int Seed = 1;
    private const int CheckSeed = 2;
    private const int Cases = 200;
    private const int StepsPerNumber = 200;

    // In the logarithm of a number: the nudge, and the move for a unit of cost.
    private const double Nudge = 0.3;
    private const double Rate = 0.03;

    // One case that falls apart must not throw the search.
    private const double LargestDifference = 0.8;

    // The board's time and the stated reach decide these, and the cost knows neither.
    private static readonly string[] Fixed =
    [
        nameof(Tuning.LearningInterval),
        nameof(Tuning.CalmInterval),
        nameof(Tuning.LeastFlow),
    ];

    // These lie between 0 and 1, so it is their odds that are scaled.
    private static readonly string[] Shares =
    [
        nameof(Tuning.FilmExponent),
        nameof(Tuning.WellShare),
        nameof(Tuning.UnmeteredDeadBand),
        nameof(Tuning.KnotCorrelation),
        nameof(Tuning.UntriedFlowShare),
        nameof(Tuning.UnmeteredFlowShare),
        nameof(Tuning.OscillationCut),
    ];

    public static void Run()
    {
        List<ControlCase> cases = [.. ControlCase.Draw(Cases, Seed), .. ControlCase.BuiltIn()];
        List<ControlCase> check = ControlCase.Draw(Cases, CheckSeed);
        Tune<PiTuning>(Contender.Baseline, cases, check);
        Tune<Tuning>(Contender.Default, cases, check);
    }

    public static void Tune<T>(Func<T, Contender> contender, List<ControlCase> cases, List<ControlCase> check)
        where T : new()
    {
        FieldInfo[] fields = [.. typeof(T).GetFields().Where(field => !Fixed.Contains(field.Name))];
        double[] moves = Search(fields.Length, cases, at => contender(Moved<T>(fields, at)));
        T found = Moved<T>(fields, moves);
        Console.WriteLine($"{typeof(T).Name, -20} {"now", 8} {"found", 8}");
        foreach (FieldInfo field in fields)
        {
            field.SetValue(found, ToTwoDigits((double)field.GetValue(found)!));
            Console.WriteLine($"{field.Name, -20} {field.GetValue(new T()), 8} {field.GetValue(found), 8}");
        }

        double CostOf(T tuning) => ControlCase.RunAll(check, contender(tuning)).Average(result => result.Cost);
        Console.WriteLine($"{"Cost on another seed", -20} {CostOf(new T()), 8:0.000} {CostOf(found), 8:0.000}");
    }

    // The mean position over the second half of the search, which is far less noisy than the last.
    private static double[] Search(int count, List<ControlCase> cases, Func<double[], Contender> contenderAt)
    {
        int steps = StepsPerNumber * count;
        var random = new Random(Seed);
        double[] position = new double[count];
        double[] mean = new double[count];
        for (int step = 0; step < steps; step++)
        {
            ControlCase drawn = cases[random.Next(cases.Count)];
            int[] signs = [.. position.Select(_ => 2 * random.Next(2) - 1)];
            double CostAt(double nudge) =>
                drawn.Run(contenderAt([.. position.Select((value, i) => value + nudge * signs[i])])).Cost;

            (double up, double down) = (0, 0);
            Parallel.Invoke(() => up = CostAt(Nudge), () => down = CostAt(-Nudge));
            double difference = Math.Clamp(up - down, -LargestDifference, LargestDifference);
            for (int i = 0; i < count; i++)
            {
                position[i] -= Rate * difference * signs[i];
                mean[i] += step >= steps / 2 ? position[i] / (steps / 2) : 0;
            }
        }

        return mean;
    }

    private static T Moved<T>(FieldInfo[] fields, double[] moves)
        where T : new()
    {
        var tuning = new T();
        foreach ((FieldInfo field, double move) in fields.Zip(moves))
        {
            double value = (double)field.GetValue(tuning)!;
            bool isShare = Shares.Contains(field.Name);
            double scaled = value * Math.Exp(isShare ? move / 2 : move);
            field.SetValue(tuning, isShare ? scaled / (scaled + 1 - value) : scaled);
        }

        return tuning;
    }

    private static double ToTwoDigits(double value) =>
        double.Parse(value.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
