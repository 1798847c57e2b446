using HxController.Thermal;

namespace HxController.Control;

/// <summary>
/// Keeps a changeover from carrying the outlet past a new target. While the cold water stands the exchanger overheats,
/// and when it reverses its coldest water leaves first; the controlling pump alone can undo neither. So on the way up
/// the hot pump waits, and on the way down the cold one, until the model says that both can run.
/// </summary>
internal sealed class ChangeoverGate(RigModel model, ControlPairing pairing)
{
    private const int Looks = 4;

    private Side waiting;
    private double waitLeft;

    public bool IsClosed => waitLeft > 0;

    public bool HoldsBack(Side pump) => IsClosed && pump == waiting;

    /// <summary>A new target has come with a changeover, so many K above the outlet.</summary>
    public void Close(double rise)
    {
        // Standing cold water only warms the hot outlet, so on its way down there is nothing to fear.
        waiting = rise > 0 ? Side.Hot : Side.Cold;
        waitLeft = rise > 0 || pairing.Outlet == Side.Cold ? model.Tuning.LongestWait : 0;
    }

    /// <summary>Call once the valves have arrived.</summary>
    /// <param name="target">°C.</param>
    /// <param name="flow">L/min that the controlling pump would give.</param>
    /// <param name="seconds">Since the last call.</param>
    public void Update(double target, double flow, double seconds) =>
        waitLeft = WouldPass(target, flow) ? waitLeft - seconds : 0;

    private bool WouldPass(double target, double flow)
    {
        StreamModel held = model.Stream(pairing.Outlet);
        double residence = held.Residence(pairing.CanReverse ? flow : held.PlannedFlow);
        double approach = waiting == Side.Hot ? 1 : -1;
        for (int look = 0; look < Looks; look++)
        {
            // Over one residence time, and closest together at its start.
            double ahead = 1 + residence * look * look / ((Looks - 1) * (Looks - 1));
            double margin = look == 0 && waiting == Side.Cold ? model.Tuning.ReversalMargin : 0;
            if (approach * (model.Forecast(pairing, flow, ahead) - target) > -margin)
                return true;
        }

        return false;
    }
}
