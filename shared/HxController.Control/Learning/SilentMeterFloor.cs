using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Keeps a pump above the duties at which its meter is silent. That may be its dead band, or a flow below the meter's
/// range; control treats both alike.
/// </summary>
internal sealed class SilentMeterFloor
{
    /// <summary>The duty by which the floor rises after each silence, until pulses come.</summary>
    public const double Step = 0.02;

    private double silentFor;
    private double countedFor;
    private double lowestDuty;
    private double remembered;
    private bool hasCounted;

    public double Duty { get; private set; }

    public void Forget() => Duty = remembered = 0;

    /// <param name="duty">As applied in the last step.</param>
    /// <param name="flow">L/min by that step's pulses alone.</param>
    /// <param name="seconds">The step's length.</param>
    public void Observe(double duty, Reading flow, double seconds)
    {
        if (duty <= 0)
        {
            hasCounted = false;
            silentFor = countedFor = 0;
        }
        else if (flow.Or(0) > 0)
        {
            Count(seconds);
        }
        else if (flow.IsKnown)
        {
            lowestDuty = silentFor == 0 ? duty : Min(lowestDuty, duty);
            silentFor += seconds;
        }

        if (silentFor < PumpLearner.CountSeconds || lowestDuty > PumpModel.FlowingDuty)
            return;
        silentFor = countedFor = 0;
        Duty = Max(Duty, lowestDuty + Step);

        // A pump that has just started may only be priming.
        if (hasCounted)
            remembered = Max(remembered, lowestDuty + PumpModel.DutyResolution);
    }

    // The floor stays up until the pump's curve has had two counts to learn from.
    private void Count(double seconds)
    {
        silentFor = 0;
        countedFor += seconds;
        if (countedFor < 2 * PumpLearner.CountSeconds)
            return;
        hasCounted = true;
        Duty = remembered;
    }
}
