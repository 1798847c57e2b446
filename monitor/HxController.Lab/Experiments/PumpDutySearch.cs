using HxController.Control;

namespace HxController.Lab.Experiments;

/// <summary>
/// Finds the PWM duty that gives a flow. Against a static head, flow² is linear in duty², so it works in squares. It
/// approaches a low flow from above, because a pump in its dead band gives no flow to measure.
/// </summary>
internal sealed class PumpDutySearch(RigSettings settings, Side side)
{
    private const double MaxDeadBand = 0.38;

    // Duty to add when a meter shows nothing.
    private const double DeadBandStep = 0.05;

    // A pump may be this many times stronger, or weaker, in the square of its flow, than its curve says.
    private const double MaxSlopeFactor = 2;
    private const double MinSlopeFactor = 0.25;

    // Steps down are made as if the measured slope were this much steeper.
    private const double Margin = 1.1;

    // Two flows that differ by less than this fraction may differ only by noise, so they give no slope.
    private const double MinFlowChange = 0.12;

    private readonly double[] curve = settings.PumpCurves[(int)side];
    private (double Duty, double Flow)? last;
    private double? slope;
    private double tooLow;

    public double Duty { get; private set; }

    /// <summary>L/min.</summary>
    public double TargetFlow { get; private set; }

    private double NominalSlope => Math.Pow(PumpCurve.Flow(curve, 1), 2);

    /// <summary>Chooses the first duty to try.</summary>
    public void SetTarget(double flow)
    {
        TargetFlow = flow;
        Duty = Clamp(last is var (duty, measured) ? Step(duty, measured) : FirstGuess());
    }

    /// <summary>Takes the flow that <see cref="Duty"/> gave. Returns true if it chose another duty.</summary>
    public bool Correct(double flow, double tolerance)
    {
        double tried = Duty;
        UpdateSlope(tried, flow);
        if (Math.Abs(flow / TargetFlow - 1) <= tolerance)
            return false;
        Duty = Clamp(Step(tried, flow));
        return Duty != tried;
    }

    /// <summary>Raises the duty, because the meter shows no flow.</summary>
    public void RaiseAfterStall()
    {
        tooLow = Duty;
        Duty = Clamp(last is var (good, _) && good > Duty ? good : Duty + DeadBandStep);
    }

    /// <summary>Takes a flow that was averaged for long, at <see cref="Duty"/>.</summary>
    public void RecordFlow(double flow) => last = (Duty, flow);

    /// <summary>A warning if this flow is not close to the target, or null.</summary>
    public string? Shortfall(double flow)
    {
        if (flow / TargetFlow is >= 0.95 and <= 1.05)
            return null;
        string missed = $"The {side.Name()} pump could not give {TargetFlow:0.00} L/min, and gave {flow:0.00}.";
        return flow > TargetFlow && Duty <= settings.MinDuty
                ? $"{missed} Partly close that side's throttle valve, or lower the minimum duty in the settings."
            : flow < TargetFlow && Duty >= settings.MaxDuty
                ? $"{missed} Open its throttle valve, or reduce the height that it lifts the water."
            : missed;
    }

    private double FirstGuess()
    {
        // With no flow measurement, use the middle of the range.
        if (!RigInstruments.KnowsFlow(settings, side))
            return (settings.MinDuty + settings.MaxDuty) / 2;
        if (curve.Length == 0)
        {
            const double Lift = MaxDeadBand * MaxDeadBand;
            return Math.Sqrt(Lift + (1 - Lift) * TargetFlow * TargetFlow / NominalSlope);
        }

        double duty = settings.MinDuty;
        while (duty < settings.MaxDuty && PumpCurve.Flow(curve, duty) < TargetFlow)
            duty += 0.001;
        return duty;
    }

    private void UpdateSlope(double duty, double flow)
    {
        if (
            last is var (earlierDuty, earlierFlow)
            && duty != earlierDuty
            && Math.Abs(flow / earlierFlow - 1) > MinFlowChange
        )
        {
            double secant = (flow * flow - earlierFlow * earlierFlow) / (duty * duty - earlierDuty * earlierDuty);
            slope = Math.Clamp(secant, MinSlopeFactor * NominalSlope, 10 * NominalSlope);
        }

        last = (duty, flow);
    }

    private double Step(double duty, double flow)
    {
        double assumed = TargetFlow < flow ? slope * Margin ?? MaxSlopeFactor * NominalSlope : slope ?? NominalSlope;
        double squared = duty * duty + (TargetFlow * TargetFlow - flow * flow) / assumed;

        // In a large step down, a small error in the slope would end inside the dead band.
        double lowest = TargetFlow < 0.5 * flow && FirstGuess() < duty - 0.02 ? FirstGuess() : 0;
        double clearOfStall = Math.Min((tooLow + duty) / 2, tooLow + 0.01);
        return Math.Max(Math.Sqrt(Math.Max(squared, 0)), Math.Max(lowest, clearOfStall));
    }

    private double Clamp(double duty) => Math.Round(Math.Clamp(duty, settings.MinDuty, settings.MaxDuty), 4);
}
