using HxController.Lab.Experiments;
using HxController.Recording.Samples;

namespace HxController.Monitor.Boards;

/// <summary>The first-start list of the hardware pages, with what some samples show of each step.</summary>
internal sealed class FirstStartChecklist(IReadOnlyList<SampleRecord> samples)
{
    // K: the error between two uncalibrated probes, a clear inlet difference, and a change that is surely heat.
    private const double ProbeTolerance = 1.5;
    private const double MinInletDifference = 10;
    private const double MinTemperatureChange = 1;

    // Meters that nobody has checked may each be 15% off.
    private const double MaxImbalance = 0.3;

    // A pump's flow and the probes need this many seconds after a start.
    private const int SpinUp = 8;

    private SampleRecord Last => samples[^1];

    private bool IsRunning =>
        samples.Count >= SpinUp && samples.TakeLast(SpinUp).All(sample => sample.Mode is Mode.Manual or Mode.Auto);

    public IEnumerable<string> Lines()
    {
        (string Title, StepResult StepResult)[] steps =
        [
            ("Board", StepResult.Ok("The board sends samples.")),
            ("Probes", Probes()),
            ("Pumps", Pumps()),
            ("Stop", Stop()),
            ("Flows", Flows()),
            ("Heat", Heat()),
        ];
        return steps.Select((step, at) => $"{at + 1} {step.Title, -7}{step.StepResult.Mark, -9}{step.StepResult.Text}");
    }

    private static bool Has(SampleRecord sample, Fault fault) => sample.Faults?.Contains(Faults.Name(fault)) == true;

    private static bool IsStopPressed(SampleRecord sample) => Has(sample, Fault.EmergencyStop);

    private StepResult? FailureFor(Func<Fault, bool> concerns)
    {
        IEnumerable<Fault> standing = Enumerable
            .Range(0, Faults.Count)
            .Select(bit => (Fault)bit)
            .Where(fault => Has(Last, fault));
        return standing
            .Where(concerns)
            .Select(fault => StepResult.Failed($"{Faults.Headline(fault)}. {Faults.Advice(fault)}"))
            .FirstOrDefault();
    }

    private StepResult Probes() =>
        FailureFor(fault => fault >= Fault.FirstProbe) ?? StepResult.Ok("Every probe is named and gives readings.");

    private StepResult Pumps()
    {
        if (
            FailureFor(fault => fault is Fault.HotNoFlow or Fault.ColdNoFlow or Fault.FlowWhileOff or Fault.Leak) is
            { } failure
        )
            return failure;
        if (!samples.Any(sample => sample.Mode is Mode.Manual or Mode.Auto))
            return StepResult.NotSeen("Start the rig in manual while this command runs.");
        if (Last.FlowsEstimated == true)
            return StepResult.NotSeen("The rig has no meters. Check by eye that water flows.");
        bool Flowed(Side side) => samples.Any(sample => sample[side.Flow()] > 0);
        return Enum.GetValues<Side>().Where(side => !Flowed(side)).ToList() is [var dry, ..]
            ? StepResult.Failed($"The {dry.Name()} meter counts nothing. Raise the duty, and check for air.")
            : StepResult.Ok("Both meters count.");
    }

    private StepResult Stop()
    {
        if (samples.All(IsStopPressed))
            return StepResult.Failed("The emergency stop reads as pressed. Release it, or check the wire to GPIO 36.");
        SampleRecord[] since =
        [
            .. samples.SkipWhile(sample => sample.Mode == Mode.Off).SkipWhile(sample => !IsStopPressed(sample)),
        ];
        return since.Any(sample => !IsStopPressed(sample) && sample.Mode == Mode.Off)
            ? StepResult.Ok("The emergency stop stopped the rig, and the rig stayed off after its release.")
            : StepResult.NotSeen("Press the emergency stop for two seconds while the pumps run, and release it.");
    }

    private StepResult Flows()
    {
        if (FailureFor(fault => fault is Fault.HotMeterNoise or Fault.ColdMeterNoise) is { } failure)
            return failure;
        if (!IsRunning)
            return StepResult.NotSeen("Keep the rig running until this command ends.");
        return (Last[Field.HotFlow], Last[Field.ColdFlow]) is (> 0 and var hot, > 0 and var cold)
            ? StepResult.Ok(
                $"Hot {hot:0.00} and cold {cold:0.00} L/min: "
                    + $"500 mL in {OperatorPrompts.JugSeconds(hot):0} and {OperatorPrompts.JugSeconds(cold):0} s. Check with a jug."
            )
            : StepResult.Failed("A flow is unknown. Measure it with a jug, and enter it in the settings.");
    }

    private StepResult Heat()
    {
        if (
            FailureFor(fault => fault is Fault.ValvesStuck or Fault.NoHeatMoves or Fault.OverTemperature) is { } failure
        )
            return failure;
        double? span = Last[Field.HotIn] - Last[Field.ColdIn];
        if (span < -ProbeTolerance)
            return StepResult.Failed("The hot inlet reads colder than the cold one. Name the probes again.");
        if (!(span > MinInletDifference))
            return StepResult.NotSeen("Heat the bath.");
        if (!IsRunning)
            return StepResult.NotSeen(
                "Run the rig for five minutes first, and keep it running until this command ends."
            );
        if (Last[Field.HotFlow] == null || Last[Field.ColdFlow] == null)
            return StepResult.NotSeen("This needs both flows: do step 5 first.");
        return Balance();
    }

    // A stream with a stated inlet has no heat rate, and is not judged.
    private StepResult Balance()
    {
        bool hotFails =
            Last[Field.HotHeatRate] != null && Last[Field.HotIn] - Last[Field.HotOut] < MinTemperatureChange;
        bool coldFails =
            Last[Field.ColdHeatRate] != null && Last[Field.ColdOut] - Last[Field.ColdIn] < MinTemperatureChange;
        if (hotFails || coldFails)
            return StepResult.Failed(
                "A stream's temperature does not change as it should. Check the probes' roles, and both flows."
            );
        if (Last.Steady != true)
            return StepResult.NotSeen("Heat flows in the right direction, but the rig is not steady yet.");
        if (Last[Field.Imbalance] is not { } imbalance)
            return StepResult.Ok(
                "Heat flows in the right direction. An inlet has no probe, so the heat balance cannot be checked."
            );
        string balance = $"The two heat rates differ by {Math.Abs(imbalance):0%}.";
        return Math.Abs(imbalance) <= MaxImbalance
            ? StepResult.Ok(balance)
            : StepResult.Failed(balance + " Check the flows with a jug.");
    }

    /// <summary>The result of one step.</summary>
    private sealed record StepResult(string Mark, string Text)
    {
        public static StepResult Ok(string text) => new("ok", text);

        public static StepResult Failed(string text) => new("FIX", text);

        public static StepResult NotSeen(string text) => new("not seen", text);
    }
}
