using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Chooses the duty that puts the model's outlet on target a short way ahead, past the transport delay and the probe's
/// lag. The look-ahead follows the flow, and so does the gain, which is the inverse of the model's response.
/// </summary>
internal sealed class ModelController(RigModel model, LearnedPump pump, Pairing pairing)
{
    private const double TrialStep = 0.01;

    // K per unit of duty. A flatter response than this is not worth moving the pump for at full gain.
    private const double LeastResponse = 2;
    private const double EaseInSeconds = 12;

    private double duty;
    private double running;

    public SteadyMap Map { get; } = new(model, pump, pairing);

    /// <summary>Carries on from this duty, with small moves at first.</summary>
    public void Restart(double from)
    {
        duty = Clamp(from, pairing.MinDuty, pairing.MaxDuty);
        running = 0;
    }

    public double Update(double target, double seconds)
    {
        if (seconds <= 0) return duty;
        Map.Aim(target);
        double next = target > Map.Highest || target < Map.Lowest ? Map.Duty : Solve(target);

        running = Min(running + seconds, EaseInSeconds);
        double largestMove = running * running / (EaseInSeconds * EaseInSeconds);
        return duty = Clamp(duty + Clamp(next - duty, -largestMove, largestMove), pairing.MinDuty, pairing.MaxDuty);
    }

    private double Solve(double target)
    {
        double pumped = model.Residence(pairing.HotPump, pump.FlowAt(Map.Duty));
        double ahead = Clamp(2 + 0.35 * pumped, 4, 60);
        double at = Clamp(duty, Map.BranchLow, Map.BranchHigh), error = target - model.Predict(pairing, pump.FlowAt(at), ahead);
        double trial = at + (error * pairing.Direction > 0 && at + TrialStep <= 1 ? TrialStep : -TrialStep);

        // Secant steps, from the duty in use: in calm running one is enough.
        for (int step = 0; step < 3; step++)
        {
            double trialError = target - model.Predict(pairing, pump.FlowAt(trial), ahead);
            double response = Max(pairing.Direction * (error - trialError) / (trial - at), LeastResponse);
            at = trial;
            error = trialError;
            trial = Clamp(at + pairing.Direction * error / response, Map.BranchLow, Map.BranchHigh);
            if (Abs(trial - at) < 2 * TrialStep) break;
        }

        return trial;
    }
}
