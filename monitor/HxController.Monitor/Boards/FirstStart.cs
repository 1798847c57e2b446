using HxController.Lab.Experiments;
using HxController.Recording.Samples;

namespace HxController.Monitor.Boards;

/// <summary>The first-start list of the hardware pages, with what some samples show of each step.</summary>
internal sealed class FirstStart(IReadOnlyList<SampleRecord> samples)
{
    // K: two uncalibrated probes in like water, inlets that are plainly apart, and a change that is surely heat.
    private const double Agreement = 1.5;
    private const double LeastSpan = 10;
    private const double LeastChange = 1;

    // Meters that nobody has checked may each be 15% off.
    private const double WorstImbalance = 0.3;

    // A pump's flow and the probes need this many seconds after a start.
    private const int SpinUp = 8;

    private SampleRecord Last => samples[^1];

    private bool IsRunning =>
        samples.Count >= SpinUp && samples.TakeLast(SpinUp).All(sample => sample.Mode is Mode.Manual or Mode.Auto);

    public IEnumerable<string> Lines()
    {
        (string Title, Finding Finding)[] steps =
        [
            ("Board", Finding.Ok("It sends samples.")),
            ("Probes", Probes()),
            ("Pumps", Pumps()),
            ("Stop", Stop()),
            ("Flows", Flows()),
            ("Heat", Heat()),
        ];
        return steps.Select((step, at) => $"{at + 1} {step.Title, -7}{step.Finding.Mark, -9}{step.Finding.Text}");
    }

    private static bool Has(SampleRecord sample, Fault fault) => sample.Faults?.Contains(Faults.Name(fault)) == true;

    private static bool IsStopPressed(SampleRecord sample) => Has(sample, Fault.EmergencyStop);

    private Finding? Mending(Func<Fault, bool> concerns)
    {
        IEnumerable<Fault> standing = Enumerable
            .Range(0, Faults.Count)
            .Select(bit => (Fault)bit)
            .Where(fault => Has(Last, fault));
        return standing
            .Where(concerns)
            .Select(fault => Finding.Mend($"{Faults.Headline(fault)}. {Faults.Advice(fault)}"))
            .FirstOrDefault();
    }

    private Finding Probes() => Mending(fault => fault >= Fault.FirstProbe) ?? Finding.Ok("Each is named, and reads.");

    private Finding Pumps()
    {
        if (
            Mending(fault => fault is Fault.HotNoFlow or Fault.ColdNoFlow or Fault.FlowWhileOff or Fault.Leak) is
            { } trouble
        )
            return trouble;
        if (!samples.Any(sample => sample.Mode is Mode.Manual or Mode.Auto))
            return Finding.Unseen("Start the rig in manual while this listens.");
        if (Last.FlowsEstimated == true)
            return Finding.Unseen("There are no meters: see for yourself that water comes back.");
        bool Flowed(Side side) => samples.Any(sample => sample[side.Flow()] > 0);
        return Enum.GetValues<Side>().Where(side => !Flowed(side)).ToList() is [var dry, ..]
            ? Finding.Mend($"The {dry.Name()} meter counts nothing. Raise the duty, and check for air.")
            : Finding.Ok("Both meters count.");
    }

    private Finding Stop()
    {
        if (samples.All(IsStopPressed))
            return Finding.Mend("It reads as pressed. Release it, or check the wire to GPIO 36.");
        SampleRecord[] since =
        [
            .. samples.SkipWhile(sample => sample.Mode == Mode.Off).SkipWhile(sample => !IsStopPressed(sample)),
        ];
        return since.Any(sample => !IsStopPressed(sample) && sample.Mode == Mode.Off)
            ? Finding.Ok("It stopped the rig, which stayed off when it was released.")
            : Finding.Unseen("Press it for two seconds as the pumps run, and release it.");
    }

    private Finding Flows()
    {
        if (Mending(fault => fault is Fault.HotMeterNoise or Fault.ColdMeterNoise) is { } trouble)
            return trouble;
        if (!IsRunning)
            return Finding.Unseen("Keep the rig running until this ends.");
        return (Last[Field.HotFlow], Last[Field.ColdFlow]) is (> 0 and var hot, > 0 and var cold)
            ? Finding.Ok(
                $"Hot {hot:0.00} and cold {cold:0.00} L/min: "
                    + $"500 mL in {HandWork.JugSeconds(hot):0} and {HandWork.JugSeconds(cold):0} s. Check with a jug."
            )
            : Finding.Mend("A flow is unknown. Time a jug, and enter it in the settings.");
    }

    private Finding Heat()
    {
        if (Mending(fault => fault is Fault.ValvesStuck or Fault.NoHeatMoves or Fault.OverTemperature) is { } trouble)
            return trouble;
        double? span = Last[Field.HotIn] - Last[Field.ColdIn];
        if (span < -Agreement)
            return Finding.Mend("The hot inlet reads colder than the cold one. Name the probes again.");
        if (!(span > LeastSpan))
            return Finding.Unseen("Heat the bath.");
        if (!IsRunning)
            return Finding.Unseen("Run the rig for five minutes first, and until this ends.");
        if (Last[Field.HotFlow] == null || Last[Field.ColdFlow] == null)
            return Finding.Unseen("This needs both flows: do step 5 first.");
        return Balance();
    }

    // A stream with a stated inlet has no heat rate, and is not judged.
    private Finding Balance()
    {
        bool hotFails = Last[Field.HotHeatRate] != null && Last[Field.HotIn] - Last[Field.HotOut] < LeastChange;
        bool coldFails = Last[Field.ColdHeatRate] != null && Last[Field.ColdOut] - Last[Field.ColdIn] < LeastChange;
        if (hotFails || coldFails)
            return Finding.Mend("A stream does not change as it should. Check the probes' roles, and both flows.");
        if (Last.Steady != true)
            return Finding.Unseen("Heat moves the right way, but the rig is not steady yet.");
        if (Last[Field.Imbalance] is not { } imbalance)
            return Finding.Ok("Heat moves the right way. With a stated inlet, no balance can be struck.");
        string balance = $"The two heat rates differ by {Math.Abs(imbalance):0%}.";
        return Math.Abs(imbalance) <= WorstImbalance
            ? Finding.Ok(balance)
            : Finding.Mend(balance + " Check the flows with a jug.");
    }

    /// <summary>How one step stands.</summary>
    private sealed record Finding(string Mark, string Text)
    {
        public static Finding Ok(string text) => new("ok", text);

        public static Finding Mend(string text) => new("MEND", text);

        public static Finding Unseen(string text) => new("not seen", text);
    }
}
