using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>The plain PID on a pairing. It uses the model only to say when the target is out of reach.</summary>
internal sealed class PidController(RigModel model, SteadyStateMap map, ControlPairing pairing, Pid pid) : IController
{
    private readonly SaturationDetector saturation = new(model, pairing);

    public double Proportional => pid.Proportional;

    public double Integral => pid.Integral;

    public double Derivative => pid.Derivative;

    public bool IsOutOfReach => saturation.IsStuck;

    public void Pause(double target, double measurement) => pid.Pause();

    public bool HoldsBack(Side pump) => false;

    public double Update(double target, double measurement, double lowestDuty, double seconds)
    {
        double direction = pairing.Direction;

        // A floor above the duty comes in by steps, so that taking over causes no bump.
        double lowest = Min(lowestDuty, pid.Output + SilentMeterFloor.Step / 2);
        double duty = pid.Update(direction * target, direction * measurement, seconds, lowest, pairing.MaxDuty);

        // The integral stops where the terms reach a limit, so a flicker of the probe takes the duty just off it.
        double wantsMore = direction * (target - measurement);
        double fromLimit = wantsMore > 0 ? pairing.MaxDuty - duty : duty - lowestDuty;
        bool isSure = fromLimit < SilentMeterFloor.Step && (!pairing.CanReverse || IsFarBeyondMap(target));
        saturation.Update(isSure ? Abs(wantsMore) : 0, seconds);
        return duty;
    }

    // It makes no search, so where the response can reverse a flow in between may be better than the map knows.
    private bool IsFarBeyondMap(double target) =>
        map.IsDrawn && Max(target - map.Highest, map.Lowest - target) > SteadyStateMap.LargestReversal * model.Span;
}
