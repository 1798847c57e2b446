using HxController.Control;
using HxController.Monitor.Analysis;
using HxController.Monitor.Rigs;
using HxController.Monitor.Samples;
using HxController.Monitor.Storage;
using MathNet.Numerics.Statistics;

namespace HxController.Monitor.Experiments;

/// <summary>The moves that experiments are made of. It keeps the rig's own time, so a sped-up rig is a sped-up experiment.</summary>
internal sealed class Bench(
    RigState rig,
    RigDirectory rigs,
    Commander commander,
    Database database,
    Experiment experiment,
    bool calibrated
)
{
    /// <summary>± K between probes after a calibration: half a digit each, the bath's unevenness, and a little for other temperatures.</summary>
    public const double CalibratedProbe = 0.1;

    private const double EstimatedFlow = 0.1,
        ProbeResolution = 1.0 / 16;
    private const int Averaged = 30,
        LongestWait = 1200,
        UsualStep = 150;

    private readonly Queue<SampleRecord> unread = new();
    private readonly double[] duties = [0, 0];
    private double[] wanted = [0, 0];
    private long began = Environment.TickCount64;
    private int boot = rig.Latest!.Boot;
    private long readTo = rig.Latest!.Time;
    private string? mode;
    private int stepsDone;
    private double stepSeconds,
        pastSeconds;

    public RigSettings Settings { get; private set; } = rig.Info!.Settings!;

    public int Steps { get; set; } = 1;

    public Accuracy Accuracy =>
        new(
            calibrated ? CalibratedProbe : new Accuracy().Probe,
            Settings.FlowMeters ? new Accuracy().Meter : EstimatedFlow
        );

    public string Instruments =>
        (
            calibrated
                ? $"The probes were calibrated together, and differ by at most ±{CalibratedProbe} K."
                : $"The probes are not calibrated, and are good to ±{Accuracy.Probe} K."
        )
        + $" Flows are {(Settings.FlowMeters ? "metered" : "estimated from the pump curves")}, to ±{100 * Accuracy.Meter:0} %. An instrument's error cancels as far as it keeps its role.";

    public void Begin(string activity) => experiment.Progress = experiment.Progress with { Activity = activity };

    /// <summary>Returns when the samples show that the rig has obeyed, since its reply can overtake them.</summary>
    public async Task SendAsync(object command, Predicate<SampleRecord>? obeyed = null)
    {
        experiment.Stopping.ThrowIfCancellationRequested();
        Outcome outcome = await commander.SendAsync(rig.Name, command);
        unread.Clear();
        readTo = rig.Latest!.Time;
        if (outcome.Status != 200)
            throw new FailureException($"The rig could not be commanded: {outcome.Error}");
        if (!outcome.Accepted)
        {
            // If a fault has just stopped the rig, the next samples name it, which says more than the refusal does.
            for (long refused = Environment.TickCount64; Environment.TickCount64 - refused < 3000; )
                await NextAsync(checksMode: false);
            throw new FailureException($"The rig refused: {outcome.Error}");
        }

        for (
            long replied = Environment.TickCount64;
            obeyed != null && !obeyed(await NextAsync(checksMode: Environment.TickCount64 - replied > 5000));

        )
            GiveUpAfterLong("The rig accepted a command, and then did otherwise. Is someone else driving it?");
    }

    public Task StopPumpsAsync()
    {
        mode = "off";
        return SendAsync(new { mode }, sample => sample.Mode == mode);
    }

    public async Task AskAsync(string prompt)
    {
        long asked = Environment.TickCount64;
        await experiment.AskAsync(prompt);
        began += Environment.TickCount64 - asked;

        // Meanwhile the rig may have been switched off, and given other dimensions.
        unread.Clear();
        (readTo, boot, Settings) = (rig.Latest!.Time, rig.Latest.Boot, rig.Info?.Settings ?? Settings);
    }

    public async Task ArrangeAsync(Arrangement arrangement)
    {
        string name = Names.Arrangements[(int)arrangement];
        if (Settings.HandValves)
        {
            await StopPumpsAsync();
            await AskAsync(
                $"The pumps are off. Turn the valves, or swap the cold hoses, for {Pages.Show.ArrangementName(name).ToLowerInvariant()}."
            );
        }

        await SendAsync(new { arrangement = name }, sample => sample.Arrangement == name);
    }

    /// <summary>Trims the duties until the flows are within 1.5%, or as near as the pumps get.</summary>
    public async Task SetFlowsAsync(double hot, double cold)
    {
        wanted = [hot, cold];
        int[] sides = [.. Enumerable.Range(0, 2).Where(side => Settings.HasPump((Side)side))];
        double?[] flows = [null, null];
        for (int attempt = 0; attempt < 6; attempt++)
        {
            // Only the first command names the mode, so that no later one can restart a rig that someone has stopped.
            Dictionary<string, object> command = mode == "manual" ? [] : new() { ["mode"] = mode = "manual" };
            foreach (int side in sides)
                command[Names.Pumps[side] + "Pump"] = duties[side] = Math.Round(
                    NextDuty(side, wanted[side], flows[side], attempt == 0),
                    4
                );
            await SendAsync(command, sample =>
                sample.Mode == mode
                && sides.All(side => Math.Abs(sample[Field.HotPump + side] - duties[side] ?? 1) < 2e-4)
            );
            List<SampleRecord> recent = [];
            while (recent.Count < 10)
                recent.Add(await NextAsync());
            flows =
            [
                .. Enumerable
                    .Range(0, 2)
                    .Select(side => recent[^4..].Average(sample => sample.Numbers[Point.HotFlow + side])),
            ];
            if (
                sides.All(side =>
                    flows[side] / wanted[side] is > 0.985 and < 1.015
                    || NextDuty(side, wanted[side], flows[side], false) == duties[side]
                )
            )
                return;
        }
    }

    public async Task<Point> MeasureAsync(string name, Arrangement arrangement)
    {
        List<SampleRecord> steady = await HoldAsync(Averaged, (sample, _) =>
            sample.Steady == true && sample.Numbers.Take(Point.Count).All(value => value != null)
        );
        Observed[] readings =
        [
            .. Enumerable
                .Range(0, Point.Count)
                .Select(index =>
                {
                    (double mean, double scatter) = steady
                        .Select(sample => sample.Numbers[index]!.Value)
                        .MeanStandardDeviation();
                    return Accuracy.Observe(
                        index,
                        mean,
                        index < Point.HotFlow ? ProbeResolution : 0.001,
                        scatter,
                        steady.Count,
                        InstrumentAt(index, arrangement)
                    );
                }),
        ];
        string[] missed =
        [
            .. Enumerable
                .Range(0, 2)
                .Where(side =>
                    Settings.HasPump((Side)side)
                    && readings[Point.HotFlow + side].Value / wanted[side] is < 0.95 or > 1.05
                )
                .Select(side =>
                    $"The {Names.Pumps[side]} pump could not give {wanted[side]:0.00} L/min, and gave {readings[Point.HotFlow + side].Value:0.00}."
                ),
        ];
        return new Point(name, arrangement, readings)
        {
            Samples = steady.Count,
            Area = Settings.Pipe().OuterArea,
            Remarks = missed,
        };
    }

    /// <summary>The last so many samples, once that many and fifteen more in a row have passed a test. It counts as one step.</summary>
    public async Task<List<SampleRecord>> HoldAsync(int count, Func<SampleRecord, List<SampleRecord>, bool> holds)
    {
        List<SampleRecord> held = [];
        while (held.Count < count + 15)
        {
            SampleRecord sample = await NextAsync();
            if (holds(sample, held))
                held.Add(sample);
            else
                held.Clear();
            GiveUpAfterLong(
                sample.UnknownReason is "noFlow" && mode == "manual"
                    ? "A flow is below its meter's range."
                    : "The rig did not settle in 20 minutes. Check that both supplies hold their temperature."
            );
        }

        (stepsDone, pastSeconds, stepSeconds) = (stepsDone + 1, pastSeconds + stepSeconds, 0);
        return held[^count..];
    }

    // A new offset or factor is a new error, and so a new instrument.
    private string InstrumentAt(int index, Arrangement arrangement)
    {
        if (index >= Point.HotFlow)
            return $"{rig.Name} meter {index} {Settings.MeterFactors[index - Point.HotFlow]} {string.Join(' ', Settings.PumpCurves[index - Point.HotFlow])}";
        int probe =
            Settings.ColdProbesSwap && arrangement == Arrangement.Parallel && index >= Point.ColdIn ? 5 - index : index;
        return $"{rig.Name} probe {probe} {Settings.Probes[probe]} {Settings.Offsets[probe]}";
    }

    private double NextDuty(int side, double wanted, double? measured, bool first)
    {
        double[] curve = Settings.PumpCurves[side];
        double slope =
            (PumpCurve.Flow(curve, Settings.MaxDuty) - PumpCurve.Flow(curve, Settings.MinDuty))
            / (Settings.MaxDuty - Settings.MinDuty);
        double from = duties[side] > 0 ? duties[side] : Settings.MinDuty;

        // A meter that says nothing is under its range.
        double flow = measured ?? (first ? PumpCurve.Flow(curve, from) : Settings.MeterMinFlow / 2);
        return Math.Clamp(from + (wanted - flow) / Math.Max(slope, 0.1), Settings.MinDuty, Settings.MaxDuty);
    }

    private void GiveUpAfterLong(string reason)
    {
        if (stepSeconds > LongestWait)
            throw new FailureException(reason);
    }

    private async Task<SampleRecord> NextAsync(bool checksMode = true)
    {
        while (unread.Count == 0)
        {
            await Task.Delay(40, experiment.Stopping);
            if (rig.Presence == Presence.Offline)
                throw new FailureException("The rig went offline.");
            if (rigs.StorageProblem is { } problem)
                throw new FailureException(problem);
            foreach (
                SampleRecord stored in History
                    .Find(database, rig.Name, rig.IsSimulated)
                    ?.Stream(readTo + 1, History.Latest)
                    .Take(200)
                    ?? []
            )
                unread.Enqueue(stored);
        }

        SampleRecord sample = unread.Dequeue();
        readTo = sample.Time;
        if (sample.Boot != boot)
            throw new FailureException("The rig restarted.");
        if (sample.Faults?.Select(FaultWords.For).FirstOrDefault(fault => fault.Stops) is { } cause)
            throw new FailureException($"{cause.Headline}. {cause.Advice}");
        if (checksMode && mode != null && sample.Mode != mode)
            throw new FailureException("Someone changed the rig's mode.");

        stepSeconds++;
        double each = stepsDone == 0 ? UsualStep : pastSeconds / stepsDone,
            share = (stepsDone + Math.Min(stepSeconds / each, 0.95)) / Steps;
        double pace = (Environment.TickCount64 - began) / 1000.0 / (pastSeconds + stepSeconds);
        experiment.Progress = experiment.Progress with
        {
            Share = Math.Max(share, experiment.Progress.Share),
            SecondsLeft = (1 - share) * Steps * each * pace,
        };
        return sample;
    }
}
