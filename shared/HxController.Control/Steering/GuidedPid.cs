using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// A PID that the model guides: duty = feed-forward + P + I + D. Its error is the measured one, less the change that
/// the model says is already on its way to the probe. That change dies away as the rig settles, whatever is wrong with
/// the model, so the integral rests only when the probe reads the target.
/// </summary>
internal sealed class GuidedPid(RigModel model, SteadyMap map, Pairing pairing)
{
    // The error is looked at this far ahead: seconds, and shares of the pumped and the held streams' residence times.
    private const double AheadSeconds = 1.03;
    private const double AheadOfLag = 0.0786;
    private const double AheadPumped = 0.0733;
    private const double AheadHeld = 0.0714;
    private const double FurthestAhead = 60;

    // Patience multiplies that: at most, after a changeover, and gained or lost in a second.
    private const double MostPatience = 3.79;
    private const double ChangeoverPatience = 2.52;
    private const double PatienceGain = 0.135;
    private const double PatienceLoss = 0.00443;

    // The model is not believed where it shows a flatter response than this: K for a unit of duty, and a share of the
    // reach.
    private const double LeastResponse = 0.449;
    private const double LeastResponseOfReach = 0.0575;

    // The share of the measured error that is left for later, since a long move ends at flows that are less well known.
    // It is more where a pump flushes its own outlet, and more again for a while after a changeover.
    private const double Caution = 0.0427;
    private const double FlushCaution = 0.138;
    private const double ChangeoverCaution = 0.241;
    private const double CautionSeconds = 120;

    // The most flow that the proportional term may call for, over the steady flow; and where the pump holds its own
    // outlet.
    private const double Boost = 2.22;
    private const double OwnBoost = 1.31;

    // The integral time is seconds plus some look-aheads. The derivative time is a share of the probe's lag, and is
    // filtered.
    private const double IntegralSeconds = 32.2;
    private const double IntegralAheads = 2.37;
    private const double DerivativeOfLag = 0.127;
    private const double DerivativeLag = 8.88;

    // The share of its Newton step that the feed-forward takes in a second.
    private const double FeedForwardRate = 0.264;

    // Duties: the step by which a slope is taken, and an integral that shows the map to be wrong.
    private const double TrialStep = 0.01;
    private const double LargeIntegral = 0.08;

    // The gain times the settled response stays under this. The gain grows by at most the second in a second, from the
    // third.
    private const double MostLoopGain = 7.49;
    private const double GainRise = 0.321;
    private const double UnboundedGain = 10;

    // An error of under about this many K is mostly the probes' last digit, and loses this share of the gain.
    private const double CalmError = 0.171;
    private const double CalmCut = 0.294;

    private readonly StreamModel pumped = model.Stream(pairing.Pump);
    private readonly StreamModel held = model.Stream(pairing.Outlet);
    private readonly SwingDamper damper = new();
    private readonly LastingMiss lasting = new();
    private double patience = 1;
    private double scheduled;
    private double extraCaution;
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
        scheduled = UnboundedGain;
        damper.Reset();
        lasting.Reset();
    }

    /// <summary>
    /// The temperatures along the exchanger are out of order for a while, so a short look ahead would mislead.
    /// </summary>
    public void BePatient() => patience = ChangeoverPatience;

    /// <summary>A new target has come with a changeover, and is to be crept up on.</summary>
    public void BeCautious() => extraCaution = ChangeoverCaution;

    public double Update(double target, double measurement, double duty, Stretch stretch, double seconds)
    {
        double miss = target - measurement;
        double least = LeastResponseAt(duty);
        Reseat(target, stretch);
        FollowMap(target, stretch, least, seconds);
        double settledResponse = Max(Abs(map.Slope), least);
        damper.WatchOutlet(miss, model.Hot.Inlet.Range, seconds);
        damper.WatchDuty(duty, settledResponse, seconds);
        lasting.Update(miss, stretch.Allows(duty, miss), model.ResponseSeconds(held), seconds);

        double steady = stretch.Clamp(FeedForward + Integral);
        Integral = steady - FeedForward;
        aim = target - held.Residual + lasting.Trim - CautionFor(miss, stretch, seconds) * miss;
        ahead = LookAhead(steady);
        double error = Error(steady, stretch);
        double wantedGain = Gain(steady, error, duty, stretch, Max(least, settledResponse / MostLoopGain), seconds);
        scheduled = Min(wantedGain, scheduled * (1 + GainRise * seconds));
        double gain = damper.Share * Calm(error) * scheduled;

        Proportional = Min(stretch.Clamp(steady + gain * error) - steady, MostBoost(steady));
        Derivative = -stretch.Direction * gain * DerivativeOfLag * model.ProbeLag * UnexplainedSlope(seconds);
        Integral += gain * error * seconds / (IntegralSeconds + IntegralAheads * ahead + seconds);
        return stretch.Clamp(steady + Proportional + Derivative);
    }

    // K/s at which the probe moves away from the model.
    private double UnexplainedSlope(double seconds)
    {
        double slope = (held.Residual - lastResidual) / DerivativeLag;
        lastResidual += slope * Min(seconds, DerivativeLag);
        return slope;
    }

    private static double Calm(double error) =>
        1 - CalmCut * CalmError * CalmError / (CalmError * CalmError + error * error);

    private double CautionFor(double miss, Stretch stretch, double seconds)
    {
        extraCaution *= CautionSeconds / (CautionSeconds + seconds);
        bool flushes = pairing.CanReverse && stretch.Direction * miss > 0;
        return extraCaution + (flushes ? FlushCaution : Caution);
    }

    private double MostBoost(double steady)
    {
        double boost = pairing.CanReverse ? OwnBoost : Boost;
        double squared = Max(pumped.Pump.SquaredFlowAt(steady), 0.25);
        double top = pumped.Pump.TopFlow;
        return Sqrt(steady * steady + (boost * boost - 1) * squared / (top * top)) - steady;
    }

    // An outlet goes roughly with the logarithm of the flow, which is steep in the duty near the dead band.
    private double LeastResponseAt(double duty)
    {
        double squared = pumped.Pump.SquaredFlowAt(duty);
        double logSlope =
            (pumped.Pump.SquaredFlowAt(duty + TrialStep) - squared) / (2 * TrialStep * Max(squared, 0.04));
        return LeastResponse + LeastResponseOfReach * (map.Highest - map.Lowest) * Max(logSlope, 1);
    }

    // Where the integral has found the duty that a flat stretch of the map hid, the feed-forward takes that over.
    private void Reseat(double target, Stretch stretch)
    {
        if (Abs(Integral) < LargeIntegral)
            return;
        double steady = stretch.Clamp(FeedForward + Integral);
        if (Abs(target - map.OutletAt(steady)) >= Abs(target - map.OutletAt(FeedForward)))
            return;
        FeedForward = steady;
        Integral = 0;
    }

    // A damped Newton step, so that a flat or reversed stretch of the map, which may be false, does not throw the pump
    // about.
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

    // The duty in use, if that lies the way that the error calls for; or else a small step that stays in the range.
    private static double TrialDuty(double steady, double error, double inUse, Stretch stretch)
    {
        if (Abs(inUse - steady) >= TrialStep && (inUse - steady) * error >= 0)
            return inUse;
        bool stepsUp = error > 0 ? steady + TrialStep < 1 : steady - TrialStep <= stretch.Low;
        return stepsUp ? steady + TrialStep : steady - TrialStep;
    }

    // The gain schedule, in duty per K: the inverse of the model's response over the move that this error calls for.
    private double Gain(double steady, double error, double duty, Stretch stretch, double least, double seconds)
    {
        double trial = TrialDuty(steady, error, stretch.Clamp(duty), stretch);
        double trialError = Error(trial, stretch);
        double response = (error - trialError) / (trial - steady);

        // Where a film turns turbulent, more flow can first move the outlet the wrong way; only a longer look sees past
        // that.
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
