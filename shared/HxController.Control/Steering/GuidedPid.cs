using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// A PID that the model guides: duty = feed-forward + P + I + D. Its error is the measured one, less the change that the
/// model says is already on its way to the probe. That change dies away as the rig settles, whatever is wrong with the
/// model, so the integral rests only when the probe reads the target.
/// </summary>
internal sealed class GuidedPid(RigModel model, SteadyMap map, Pairing pairing)
{
    // The error is looked at this far ahead: seconds, and shares of the pumped and the held streams' residence times.
    private const double AheadSeconds = 1.22;
    private const double AheadOfLag = 0.0943;
    private const double AheadPumped = 0.176;
    private const double AheadHeld = 0.0742;
    private const double FurthestAhead = 60;
    private const double MostPatience = 2.6;
    private const double ChangeoverPatience = 2;
    private const double PatienceGain = 0.138;
    private const double PatienceLoss = 0.00487;

    // The model is not believed where it shows a flatter response than this: K for a unit of duty, and a share of the reach.
    private const double LeastResponse = 0.335;
    private const double LeastResponseOfReach = 0.0762;

    // The share of the measured error that is left for later, since a long move ends at flows that are less well known.
    private const double Caution = 0.0373;

    private const double IntegralSeconds = 20;
    private const double IntegralAheads = 3.04;
    private const double DerivativeOfLag = 0.172;
    private const double DerivativeLag = 5.86;
    private const double FeedForwardRate = 0.329;
    private const double TrialStep = 0.01;

    private readonly StreamModel pumped = model.Stream(pairing.HotPump);
    private readonly StreamModel held = model.Stream(pairing.HotOutlet);
    private readonly SwingDamper damper = new();
    private double patience = 1;
    private double ahead;
    private double aim;

    private double lastResidual;

    public double FeedForward { get; private set; }

    public double Proportional { get; private set; }

    public double Integral { get; private set; }

    public double Derivative { get; private set; }

    /// <summary>Starts afresh from a steady duty.</summary>
    public void Restart(double steadyDuty)
    {
        FeedForward = steadyDuty;
        Proportional = Integral = Derivative = 0;
        lastResidual = held.Residual;
        damper.Reset();
    }

    /// <summary>The temperatures along the exchanger are out of order for a while, so a short look ahead would mislead.</summary>
    public void BePatient() => patience = ChangeoverPatience;

    public double Update(double target, double measurement, double duty, Stretch stretch, double seconds)
    {
        damper.Update(target - measurement, model.Hot.Inlet.Range, seconds);
        double least = LeastResponseAt(duty);
        FollowMap(target, stretch, least, seconds);

        double steady = stretch.Clamp(FeedForward + Integral);
        Integral = steady - FeedForward;
        aim = target - held.Residual - Caution * (target - measurement);
        ahead = LookAhead(steady);
        double error = Error(steady, stretch);
        double gain = damper.Share * Gain(steady, error, duty, stretch, least, seconds);

        double unexplainedSlope = (held.Residual - lastResidual) / DerivativeLag;
        lastResidual += unexplainedSlope * Min(seconds, DerivativeLag);
        Proportional = stretch.Clamp(steady + gain * error) - steady;
        Derivative = -stretch.Direction * gain * DerivativeOfLag * model.ProbeLag * unexplainedSlope;
        double output = stretch.Clamp(steady + Proportional + Derivative);
        Integral += gain * error * seconds / (IntegralSeconds + IntegralAheads * ahead + seconds);
        return output;
    }

    // An outlet goes roughly with the logarithm of the flow, which is steep in the duty near the dead band.
    private double LeastResponseAt(double duty)
    {
        double squared = pumped.Pump.SquaredFlowAt(duty);
        double logSlope =
            (pumped.Pump.SquaredFlowAt(duty + TrialStep) - squared) / (2 * TrialStep * Max(squared, 0.04));
        return LeastResponse + LeastResponseOfReach * (map.Highest - map.Lowest) * Max(logSlope, 1);
    }

    // A damped Newton step, so that a flat or reversed stretch of the map, which may be false, does not throw the pump about.
    private void FollowMap(double target, Stretch stretch, double least, double seconds)
    {
        double miss = stretch.Direction * (target - map.OutletAt(FeedForward));
        double slope = Max(stretch.Direction * map.Slope, 0);
        double step = slope * miss / (slope * slope + least * least);
        FeedForward = stretch.Clamp(
            FeedForward + step * Min(FeedForwardRate * damper.Share * damper.Share * seconds, 1)
        );
    }

    private double LookAhead(double steadyDuty)
    {
        double ofPumped = pumped.Residence(pumped.Pump.FlowAt(steadyDuty));
        double ofHeld = held == pumped ? ofPumped : held.Residence(held.Flow);
        return patience
            * Min(
                AheadSeconds + AheadOfLag * model.ProbeLag + AheadPumped * ofPumped + AheadHeld * ofHeld,
                FurthestAhead
            );
    }

    // K by which the outlet would miss at this duty, positive where more is called for.
    private double Error(double duty, Stretch stretch) =>
        stretch.Direction * (aim - model.Forecast(pairing, pumped.Pump.FlowAt(duty), ahead));

    // The gain schedule, in duty per K: the inverse of the model's response over the move that this error calls for.
    private double Gain(double steady, double error, double duty, Stretch stretch, double least, double seconds)
    {
        double trial = stretch.Clamp(duty);
        if (Abs(trial - steady) < TrialStep || (trial - steady) * error < 0)
            trial =
                steady
                + (
                    error > 0
                        ? steady + TrialStep < 1
                            ? TrialStep
                            : -TrialStep
                        : steady - TrialStep > stretch.Low
                            ? -TrialStep
                            : TrialStep
                );
        double trialError = Error(trial, stretch);
        double response = (error - trialError) / (trial - steady);

        // Where a film turns turbulent, more flow can first move the outlet the wrong way; only a longer look sees past that.
        patience = Clamp(patience + seconds * (response < least ? PatienceGain : -PatienceLoss), 1, MostPatience);
        if (response < least)
            return 1 / least;

        double better = stretch.Clamp(steady + error / response);
        if (Abs(better - trial) < 2 * TrialStep || Abs(error) < 1e-6)
            return 1 / response;

        // The response bends, so a long move gets one more secant step.
        double betterError = Error(better, stretch);
        double local = Max((trialError - betterError) / (better - trial), least);
        double move = better + betterError / local - steady;
        return Clamp(move / error, 0.2 / response, 1 / least);
    }
}
