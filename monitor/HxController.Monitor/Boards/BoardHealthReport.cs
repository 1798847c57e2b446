using HxController.Recording.Rigs;
using HxController.Recording.Samples;

namespace HxController.Monitor.Boards;

/// <summary>A short report on a board, to paste into a bug report. It holds no setting, and so no secret.</summary>
internal sealed class BoardHealthReport(IReadOnlyList<SampleRecord> samples, BoardInfo? info)
{
    private const int LabelWidth = 10;
    private const string NotReported = "not reported";

    // Seconds by which the mean period may miss one.
    private const double PeriodTolerance = 0.02;

    private readonly List<double> periods =
    [
        .. samples
            .Zip(samples.Skip(1))
            .Where(pair => pair.First.Boot == pair.Second.Boot && pair.Second.Seq > pair.First.Seq)
            .Select(pair => (pair.Second.Uptime - pair.First.Uptime) / (pair.Second.Seq - pair.First.Seq)),
    ];

    private int Restarts => samples.DistinctBy(sample => sample.Boot).Count() - 1;

    public IEnumerable<string> Lines(IEnumerable<string> moreWarnings)
    {
        yield return Line("Firmware", $"{info?.Firmware ?? NotReported}, on runtime {info?.Runtime ?? NotReported}");
        yield return Line("Samples", Count());
        yield return Line("Period", Spread(periods, "0.000", "s"));
        yield return Line("Step time", Spread(Known(Field.TickTime), "0.00", "s"));
        yield return Line("Memory", Heap());
        yield return Line("Wi-Fi", Network());
        for (ProbeRole role = ProbeRole.HotIn; role <= ProbeRole.ColdOut; role++)
            yield return Line(UserLabels.Role(role), Readings(role.Temperature(), "°C"));
        yield return Line(
            "Spikes",
            $"{Known(Field.WildReadings).LastOrDefault():0} false readings ignored since the start"
        );
        yield return Line("Hot flow", Meter(Side.Hot));
        yield return Line("Cold flow", Meter(Side.Cold));
        yield return Line("Faults", Faults());
        foreach (string warning in Warnings().Concat(moreWarnings))
            yield return Line("Warning", warning);
    }

    private static string Line(string label, string text) => label.PadRight(LabelWidth) + " " + text;

    private static string Spread(List<double> values, string format, string unit)
    {
        if (values.Count == 0)
            return NotReported;
        string Shown(double value) => value.ToString(format, null);
        return $"{Shown(values.Average())} {unit} ({Shown(values.Min())} to {Shown(values.Max())})";
    }

    private List<double> Known(Field field) => [.. samples.Select(sample => sample[field]).OfType<double>()];

    private string Count()
    {
        long missing = samples
            .GroupBy(sample => sample.Boot)
            .Sum(boot => boot.Max(s => s.Seq) - boot.Min(s => s.Seq) + 1 - boot.DistinctBy(s => s.Seq).Count());
        string simulated = samples[^1].Simulated == true ? ", simulated" : "";
        string mode = samples[^1][SampleTextField.Mode] ?? NotReported;
        return $"{samples.Count}, with {missing} missing; up {samples[^1].Uptime:0} s, mode {mode}{simulated}";
    }

    private string Heap()
    {
        string total = info?.TotalHeap is { } bytes ? $", of {bytes / 1024:0} KB at the start" : "";
        return Known(Field.FreeHeap) is [_, ..] free
            ? $"{free.Min() / 1024:0.0} KB free at the lowest{total}"
            : NotReported;
    }

    private string Network()
    {
        string signal = info?.WifiSignal is { } strength ? $"{strength:0} dBm when it joined" : "signal " + NotReported;
        return info?.NetworkProblem is { } problem ? $"{signal}; {problem}" : signal;
    }

    private string Readings(Field field, string unit) =>
        Known(field) is [_, ..] values
            ? $"{Spread(values, "0.00", unit)}, read {values.Count} of {samples.Count} times"
            : "never read";

    private string Meter(Side side)
    {
        string estimated = samples[^1].FlowsEstimated == true ? " (no meter)" : "";
        string pump = Known(side.Pump()) is [_, ..] duties ? $"duty {duties.Average():0.00}" : "no pump";
        return $"{Readings(side.Flow(), "L/min")}{estimated}; {pump}";
    }

    private string Faults()
    {
        string[] seen =
        [
            .. samples
                .SelectMany(sample => sample.Faults ?? [])
                .CountBy(name => name)
                .Select(fault => $"{fault.Key} ({fault.Value} s)"),
        ];
        string failure = info?.LastFailure is { } reason ? $"; last failure: {reason}" : "";
        return (seen.Length == 0 ? "none" : string.Join(", ", seen)) + failure;
    }

    private List<string> Warnings()
    {
        var health = new BoardHealth { Info = info };
        foreach (SampleRecord sample in samples)
            health.Add(sample);
        List<string> warnings = health.Warnings();
        if (periods.Count > 0 && periods.Average() > 1 + PeriodTolerance)
            warnings.Add($"The control loop is too slow: its period is {periods.Average():0.00} s, and should be 1 s.");
        if (Restarts > 0)
            warnings.Add(
                $"The board restarted {(Restarts == 1 ? "once" : $"{Restarts} times")}. Check its power supply."
            );
        return warnings;
    }
}
