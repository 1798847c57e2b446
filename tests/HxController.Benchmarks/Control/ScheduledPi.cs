using HxController.Control;

namespace HxController.Benchmarks;

/// <summary>The baseline's numbers, from the same tuner as the default controller's.</summary>
internal sealed class PiTuning
{
    /// <summary>The proportional gain times the steady slope.</summary>
    public double LoopGain = 0.9;

    /// <summary>s of the integral time, at the least.</summary>
    public double IntegralTime = 12;

    /// <summary>The share of the held stream's residence time that is added to that.</summary>
    public double IntegralShare = 1.2;

    /// <summary>K for a factor of e in flow, added to the slope.</summary>
    public double LeastSlope = 1.8;

    /// <summary>How much of a change in the target is fed forward.</summary>
    public double TargetFeedForward = 0.2;

    /// <summary>How much of a change in the inlets, the other flow or the arrangement is.</summary>
    public double LoadFeedForward = 1;
}

/// <summary>
/// The baseline: a PI on the logarithm of the flow, scheduled on that flow, with feed-forward. Both come from ε-NTU with
/// the exchanger's stated size. It has the default controller's pump curve, lowest duty and inlet estimates.
/// </summary>
internal sealed class ScheduledPi(RigModel model, ControlPairing pairing, PiTuning tuning) : IController
{
    private readonly StreamModel pumped = model.Stream(pairing.Pump);
    private readonly KnotCurve[] statedFilms = [Copy(model.Hot.Film.Curve), Copy(model.Cold.Film.Curve)];
    private double steadyFlow;
    private double lastTarget;
    private double lastOutlet;

    public double Proportional => 0;

    public double Integral => 0;

    public double Derivative => 0;

    public bool IsOutOfReach => false;

    public void Pause(double target, double measurement) { }

    public bool HoldsBack(Side pump) => false;

    public double Update(double target, double measurement, double lowestDuty, double seconds)
    {
        FlowRange range = FlowRange.Of(pumped.Pump, lowestDuty, pairing.MaxDuty);
        if (steadyFlow == 0)
            (steadyFlow, lastTarget, lastOutlet) = (range.Low, measurement, SteadyOutlet(range.Low));

        double outlet = SteadyOutlet(steadyFlow);
        double slope = Math.Abs(SteadyOutlet(steadyFlow * 1.1) - outlet) / Math.Log(1.1);
        double flowPerKelvin = pairing.Direction / (slope + tuning.LeastSlope);
        double fed = tuning.TargetFeedForward * (target - lastTarget) - tuning.LoadFeedForward * (outlet - lastOutlet);
        double proportional = tuning.LoopGain * (target - measurement);
        double integral = proportional * seconds / (tuning.IntegralTime + tuning.IntegralShare * Residence());

        steadyFlow = range.Limit(steadyFlow * Math.Exp(flowPerKelvin * (fed + integral)));
        (lastTarget, lastOutlet) = (target, SteadyOutlet(steadyFlow));
        double flow = range.Limit(steadyFlow * Math.Exp(flowPerKelvin * proportional));
        return Math.Clamp(pumped.Pump.DutyFor(flow), lowestDuty, pairing.MaxDuty);
    }

    // Taken before the model has learned anything.
    private static KnotCurve Copy(KnotCurve curve)
    {
        var copy = new KnotCurve(curve.X[^1]);
        curve.Y.CopyTo(copy.Y, 0);
        return copy;
    }

    private double Residence()
    {
        StreamModel held = model.Stream(pairing.Outlet);
        return held.StatedHeatCapacity / (StreamModel.WaterRate * FlowOf(held, steadyFlow));
    }

    private double FlowOf(StreamModel stream, double pumpedFlow) =>
        Math.Max(stream == pumped ? pumpedFlow : stream.PlannedFlow, StreamModel.StillFlow);

    private double SteadyOutlet(double pumpedFlow)
    {
        double Resistance(StreamModel stream) => 1 / statedFilms[(int)stream.Side].At(FlowOf(stream, pumpedFlow));

        var conditions = new CellModelInputs
        {
            HotRate = StreamModel.WaterRate * FlowOf(model.Hot, pumpedFlow),
            ColdRate = StreamModel.WaterRate * FlowOf(model.Cold, pumpedFlow),
            Ua = 1 / (Resistance(model.Hot) + Resistance(model.Cold)),
            Counter = model.Counter,
        };
        double heat = CellModel.SteadyTransfer(ref conditions) * model.Span;
        return pairing.Outlet == Side.Hot
            ? model.Hot.Inlet.Celsius - heat / conditions.HotRate
            : model.Cold.Inlet.Celsius + heat / conditions.ColdRate;
    }
}
