using HxController.Recording.Samples;
using HxController.Tables.Points;

namespace HxController.Lab.Experiments;

/// <summary>Sets a rig's two flows, and measures a steady point at them.</summary>
internal sealed class SteadyPointMeasurer(ExperimentRigDriver driver, bool probesAreCalibrated)
{
    /// <summary>
    /// Enough even if each step is too small to give a slope, and so corrects only part of the error.
    /// </summary>
    public const int MaxAdjustments = 14;
    private const double FlowTolerance = 0.015;

    // Seconds for a pump and its meter to follow a new duty, and then to be read.
    private const int SpinUpSeconds = 3;
    private const int AveragingSeconds = 9;
    private const int ReadSeconds = 6;

    // Drift error in K. A point is taken at once below SettledDrift. After StrictSeconds, MaxDrift is accepted and
    // widens the intervals, because a slow bath's cycle would otherwise be longer than the lesson.
    private const double SettledDrift = 0.07;
    private const double MaxDrift = 0.6;
    private const int StrictSeconds = 265;
    private const int CheckInterval = 5;

    // A flow that changes by this fraction between two such periods has been disturbed, for example at a tap.
    private const double FlowStep = 0.2;
    private const int FlowSeconds = 15;

    private readonly Dictionary<Side, PumpDutySearch> pumps = Enum.GetValues<Side>()
        .Where(driver.Settings.HasPump)
        .ToDictionary(side => side, side => new PumpDutySearch(driver.Settings, side));

    // A pump whose flow is unknown keeps its first duty.
    private IEnumerable<KeyValuePair<Side, PumpDutySearch>> Adjustable =>
        pumps.Where(pump => RigInstruments.KnowsFlow(driver.Settings, pump.Key));

    public RigInstruments Instruments => new(driver.Name, driver.Settings, probesAreCalibrated);

    /// <summary>Adjusts the duties until the flows, in L/min, are as close as the pumps and meters allow.</summary>
    public Task SetFlowsAsync(double hot, double cold) => AdjustAsync(hot, cold, FlowTolerance, isRestart: false);

    /// <summary>
    /// Sets the measured flows of an earlier point. The same duties are kept if they are close enough.
    /// </summary>
    public Task RepeatFlowsAsync(SteadyPoint earlier) =>
        AdjustAsync(
            earlier.Values[Field.HotFlow] ?? 0,
            earlier.Values[Field.ColdFlow] ?? 0,
            2 * FlowTolerance,
            isRestart: driver.Current.Mode == Mode.Off
        );

    /// <summary>It counts as one step.</summary>
    public async Task<SteadyPoint> MeasureAsync(string name, Arrangement arrangement)
    {
        AveragingWindow window = await SettleAsync();
        driver.Progress.FinishStep();
        List<string> remarks = [];
        foreach ((Side side, PumpDutySearch pump) in Adjustable)
        {
            double flow = window.Mean(side.Flow());
            pump.RecordFlow(flow);
            if (pump.Shortfall(flow) is { } shortfall)
                remarks.Add(shortfall);
        }
        return Instruments.Measure(name, window, arrangement) with { Remarks = remarks };
    }

    // A point that was measured through valves that had not moved would be a false result.
    private static AveragingWindow RequireValvesMoved(AveragingWindow window, SampleRecord last) =>
        last.Faults?.Contains(Faults.Name(Fault.ValvesStuck)) == true ? throw StuckValveCheck.Failure() : window;

    // The first period is left out, since a meter's average may still be following the last adjustment.
    private static void CheckFlows(List<SampleRecord> samples)
    {
        if (samples.Count < 3 * FlowSeconds)
            return;
        foreach (Side side in Enum.GetValues<Side>())
        {
            double? was = samples[FlowSeconds..(2 * FlowSeconds)].Average(sample => sample[side.Flow()]);
            double? now = samples[^FlowSeconds..].Average(sample => sample[side.Flow()]);
            if (now / was - 1 is < -FlowStep or > FlowStep)
                throw new FailureException(
                    $"The {side.Name()} flow went from {was:0.00} to {now:0.00} L/min, so the result would be false. Check its tap and hoses."
                );
        }
    }

    private async Task AdjustAsync(double hot, double cold, double tolerance, bool isRestart)
    {
        foreach (
            (Side side, PumpDutySearch pump) in pumps.Where(pump => pump.Value.Duty == 0 || Adjustable.Contains(pump))
        )
            pump.SetTarget(side == Side.Hot ? hot : cold);
        for (int attempt = 1; ; attempt++)
        {
            await driver.RunPumpsAsync(pumps.ToDictionary(pump => pump.Key, pump => pump.Value.Duty));
            if (attempt > MaxAdjustments || !Adjustable.Any())
                return;
            List<SampleRecord> read = await ReadFlowsAsync(isRestart && attempt == 1);
            if (read.Count == 1)
            {
                RaiseStalledPumps(read[0]);
                continue;
            }

            if (!Correct(read, attempt == MaxAdjustments ? double.MaxValue : tolerance))
                return;
        }
    }

    // True if any pump was given another duty.
    private bool Correct(List<SampleRecord> read, double tolerance)
    {
        bool moved = false;
        foreach ((Side side, PumpDutySearch pump) in Adjustable)
        {
            double flow = read.Average(sample => sample[side.Flow()]) ?? pump.TargetFlow;
            moved |= pump.Correct(flow, tolerance + PulseShare(side, pump.TargetFlow));
        }

        return moved;
    }

    private void RaiseStalledPumps(SampleRecord sample)
    {
        foreach ((Side side, PumpDutySearch pump) in Adjustable)
            if (sample[side.Flow()] == null)
                pump.RaiseAfterStall();
    }

    // Returns only one sample as soon as a meter shows no flow.
    private async Task<List<SampleRecord>> ReadFlowsAsync(bool isRestart)
    {
        for (int second = 0; second < SpinUpSeconds; second++)
            await driver.NextAsync();

        // A coarse meter hides a small change in its running average for some seconds. After a restart the average
        // also reads low for a while, which would change a duty that was already right.
        bool isCoarse = pumps.Any(pump => PulseShare(pump.Key, pump.Value.TargetFlow) > FlowTolerance / 2);
        int seconds = ReadSeconds + (isCoarse || isRestart ? AveragingSeconds : 0);
        List<SampleRecord> read = [await driver.NextAsync()];
        while (read.Count < seconds)
        {
            if (Adjustable.Any(pump => read.TakeLast(2).All(sample => sample[pump.Key.Flow()] == null)))
                return [read[^1]];
            read.Add(await driver.NextAsync());
        }

        return [.. read.TakeLast(ReadSeconds)];
    }

    // The share of a flow that a coarse meter cannot resolve in one reading.
    private double PulseShare(Side side, double flow) =>
        driver.Settings.FlowMeters ? 0.5 * 60 / (driver.Settings.MeterFactors[(int)side] * flow * ReadSeconds) : 0;

    private async Task<AveragingWindow> SettleAsync()
    {
        Field[] needed = RigInstruments.SignalsOf(driver.Settings);
        List<SampleRecord> complete = [];
        int incomplete = 0;
        while (true)
        {
            SampleRecord sample = await driver.NextAsync();
            driver.ThrowIfTimedOut(
                incomplete > complete.Count && sample.UnknownReason == UnknownReason.NoFlow
                    ? "A flow is below its meter's range."
                    : "The rig did not settle in 20 minutes. "
                        + "Check its probes, and that both supplies hold their temperature."
            );
            if (needed.Any(signal => sample[signal] == null))
            {
                incomplete++;
                continue;
            }

            complete.Add(sample);
            if (complete.Count % CheckInterval != 0)
                continue;
            CheckFlows(complete);
            double allowed = driver.Progress.StepSeconds < StrictSeconds ? SettledDrift : MaxDrift;
            if (
                AveragingWindow.Best(complete, driver.Settings.Pipe()) is { } window
                && window.TotalDriftError <= allowed
            )
                return RequireValvesMoved(window, sample);
        }
    }
}
