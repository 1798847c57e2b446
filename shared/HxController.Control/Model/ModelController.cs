using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Chooses the duty that puts the model's outlet on target a short way ahead, past the transport delay and the probe's
/// lag. The look-ahead follows the flow, and so does the gain, which is the inverse of the model's response.
/// </summary>
internal sealed class ModelController(RigModel model, LearnedPump pump, Pairing pairing)
{
    private const double TrialStep = 0.01;
    private const int MostSteps = 5;
    private const double MostPatience = 3;

    // K per unit of duty. A flatter response than this is not worth moving the pump for at full gain.
    private const double LeastResponse = 2;
    private const double EaseInSeconds = 12;

    private readonly SwingDamper damper = new();
    private double duty;
    private double lastTarget;
    private double running;
    private double patience = 1;

    public SteadyMap Map { get; } = new(model, pump, pairing);

    /// <summary>Carries on from this duty, with small moves at first.</summary>
    public void Restart(double from)
    {
        duty = Clamp(from, pairing.MinDuty, pairing.MaxDuty);
        running = 0;
        damper.Reset();
    }

    public double Update(double target, double measurement, double seconds)
    {
        if (seconds <= 0)
            return duty;
        if (target != lastTarget)
            damper.Reset();
        lastTarget = target;
        Map.Aim(target);
        bool beyondReach =
            (target > Map.Highest && target > measurement) || (target < Map.Lowest && target < measurement);
        double next =
            duty
            + ((beyondReach ? Map.Duty : Solve(target, seconds)) - duty) * damper.Share(target - measurement, seconds);

        running = Min(running + seconds, EaseInSeconds);
        double largestMove = running * running / (EaseInSeconds * EaseInSeconds);
        return duty = Clamp(duty + Clamp(next - duty, -largestMove, largestMove), pairing.MinDuty, pairing.MaxDuty);
    }

    // Secant steps from the duty in use, of which calm running needs one. They are kept inside a bracket, because the
    // response can be flat in one place and steep in the next.
    private double Solve(double target, double seconds)
    {
        double ahead = patience * Clamp(2 + 0.35 * model.Residence(pairing.HotPump, pump.FlowAt(Map.Duty)), 4, 60);
        double low = Map.BranchLow,
            high = Map.BranchHigh,
            at = Clamp(duty, low, high),
            shortfall = Shortfall(target, at, ahead);
        double trial = at + (shortfall > 0 && at + TrialStep <= 1 ? TrialStep : -TrialStep);
        bool lowTried = false,
            highTried = false;
        for (int step = 0; step < MostSteps; step++)
        {
            double trialShortfall = Shortfall(target, trial, ahead),
                response = (shortfall - trialShortfall) / (trial - at);

            // Where the tube turns turbulent, more flow can first move the outlet the wrong way; only a longer look sees past that.
            if (step == 0)
                patience = Clamp(patience + seconds * (response < LeastResponse ? 0.3 : -0.01), 1, MostPatience);
            for (int end = step == 0 ? 0 : 1; end < 2; end++)
            {
                double tried = end == 0 ? at : trial;
                if (tried < low || tried > high)
                    continue;
                bool needsMore = (end == 0 ? shortfall : trialShortfall) > 0;
                low = needsMore ? tried : low;
                high = needsMore ? high : tried;
                lowTried |= needsMore;
                highTried |= !needsMore;
            }

            at = trial;
            shortfall = trialShortfall;
            trial = at + shortfall / Max(response, LeastResponse);
            trial =
                lowTried && highTried && (trial <= low || trial >= high) ? (low + high) / 2 : Clamp(trial, low, high);
            if (Abs(trial - at) < 2 * TrialStep)
                break;
        }

        return trial;
    }

    // K by which the outlet would miss, positive where more duty is called for.
    private double Shortfall(double target, double trialDuty, double ahead) =>
        pairing.Direction * (target - model.Predict(pairing, pump.FlowAt(trialDuty), ahead));
}
