using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Chooses the controlling pump's flow, as a Smith predictor with a gain schedule. A steady flow follows the one at which
/// the model would settle on the target. A proportional move around it closes the error that the model forecasts for a
/// few seconds ahead. Both include the disturbance estimate, so they rest only when the probe reads the target.
/// </summary>
internal sealed class PredictivePid(RigModel model, ControlPairing pairing)
{
    private readonly Tuning tuning = model.Tuning;
    private readonly StreamModel pumped = model.Stream(pairing.Pump);
    private readonly StreamModel held = model.Stream(pairing.Outlet);
    private readonly OscillationDetector oscillation = new(model.Tuning);
    private double transfer;
    private double move;
    private double steadyGain;
    private double moveGain;
    private long ticks;
    private double slowDisturbance;

    /// <summary>Whether the outlet rises (1) or falls (−1) with the flow.</summary>
    public double Direction { get; private set; } = pairing.Direction;

    /// <summary>L/min.</summary>
    public double SteadyFlow { get; private set; }

    /// <summary>°C that the probe would settle at, at that flow.</summary>
    public double SteadyOutlet { get; private set; }

    /// <summary>The share of the steady flow that answers the disturbance estimate.</summary>
    public double Integral { get; private set; }

    /// <summary>The share of the flow that answers that estimate's trend.</summary>
    public double Derivative { get; private set; }

    public void Restart(double flow, double direction)
    {
        SteadyFlow = flow;
        Direction = direction;
        move = Integral = Derivative = 0;
        slowDisturbance = held.Disturbance;
        ticks = 0;
        oscillation.Reset();
    }

    /// <summary>Makes this the steady flow, and finds its <see cref="SteadyOutlet"/>.</summary>
    public void SettleAt(double flow)
    {
        SteadyFlow = flow;
        transfer = model.SteadyTransfer(pairing.Pump, flow, transfer);
        SteadyOutlet = model.OutletAt(pairing.Outlet, model.SteadyPlace(pairing, flow, transfer));
    }

    /// <summary>Gives L/min.</summary>
    public double Update(double target, double measurement, FlowRange range, double seconds)
    {
        // The slopes change slowly and are costly, so after the first tick they take turns, with a rest between.
        ticks++;
        double gainShare = oscillation.Update(measurement, model.SettlingSeconds(held), seconds);

        // A long move ends at flows where the model is less sure, so its last part waits until the probe has shown the first.
        double aim = target - tuning.Caution * (target - measurement);
        SettleAt(range.Limit(SteadyFlow));
        if (ticks % 3 == 1)
            steadyGain = SteadyGain();

        // A Newton step. The first is whole, and later ones are damped against the disturbance's noise.
        double stepShare = Min(gainShare * Max(tuning.SteadyRate, 1.0 / ticks) * seconds, 1);
        SteadyFlow = range.Limit(SteadyFlow * Exp(stepShare * Clamp(steadyGain * (aim - SteadyOutlet), -1, 1)));
        Integral = Clamp(-steadyGain * held.Disturbance, -1, 1);

        double horizon = Horizon();
        double coasting = model.Forecast(pairing, SteadyFlow, horizon);
        double error = Direction * (aim - coasting);
        if (ticks == 1 || ticks % 3 == 0)
            moveGain = MoveGain(error, coasting, horizon);
        double gain = gainShare * moveGain;
        Derivative = -Direction * gain * tuning.DerivativeTime * DisturbanceTrend(seconds);
        move = Clamp(gain * error + Derivative, -tuning.LargestMove, tuning.LargestMove);
        return range.Limit(SteadyFlow * Exp(move));
    }

    // Units of flow for a kelvin of the settled outlet. A flat or reversed response counts as the least slope, so the
    // flow goes on the usual way until it has passed that stretch.
    private double SteadyGain()
    {
        double higher = SteadyFlow * (1 + PumpModel.SmallChange);
        double place = model.SteadyPlace(pairing, higher, model.SteadyTransfer(pairing.Pump, higher, transfer));
        double slope = Direction * (model.OutletAt(pairing.Outlet, place) - SteadyOutlet) / PumpModel.SmallChange;
        return Direction / (Max(slope, 0) + tuning.LeastSlope);
    }

    private double Horizon()
    {
        double ofPumped = pumped.Residence(SteadyFlow);
        double ofHeld = held == pumped ? ofPumped : held.Residence(held.PlannedFlow);
        return PumpModel.SpinUpSeconds + tuning.HorizonShare * (ofPumped + ofHeld);
    }

    // The gain schedule: least squares with a penalty on the move, by the model's response over a move like the last.
    private double MoveGain(double error, double coasting, double horizon)
    {
        double trial = error > 0 ? Max(move, PumpModel.SmallChange) : Min(move, -PumpModel.SmallChange);
        double moved = model.Forecast(pairing, SteadyFlow * Exp(trial), horizon);
        double response = Max(Direction * (moved - coasting) / trial, 0);
        return response / (response * response + tuning.LeastSlope * tuning.LeastSlope);
    }

    // K/s at which the probe moves away from the model.
    private double DisturbanceTrend(double seconds)
    {
        double trend = (held.Disturbance - slowDisturbance) / (model.ProbeLag + seconds);
        slowDisturbance += trend * seconds;
        return trend;
    }
}
