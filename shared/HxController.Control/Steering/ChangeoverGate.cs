using HxController.Thermal;

namespace HxController.Control;

/// <summary>
/// Keeps a changeover from carrying the outlet past a new target. While the cold water stands the exchanger overheats,
/// and when it reverses its coldest water leaves first; the controlling pump alone can undo neither. So on the way up
/// the hot pump waits, and on the way down the cold one, until the model says that both can run.
/// </summary>
internal sealed class ChangeoverGate(RigModel model, Pairing pairing)
{
    private const double LongestWait = 150;

    // K past the target that a forecast may show, on the way up and on the way down. The model's coarse cells blur the
    // coldest water, so there it must stay well clear.
    private const double AllowedRising = 0.361;
    private const double ClearFalling = 0.893;
    private const int Looks = 4;

    private Approach approach;
    private double waited;

    /// <summary>How the outlet is to come to its new target. With none, the gate is open.</summary>
    private enum Approach
    {
        None,
        Rising,
        Falling,
    }

    public bool IsClosed => approach != Approach.None;

    public bool HoldsBack(Side pump) => approach == (pump == Side.Hot ? Approach.Rising : Approach.Falling);

    /// <summary>A new target has come with a changeover, so many K above the outlet.</summary>
    public void Close(double rise)
    {
        // Standing cold water only warms the hot outlet, so on its way down there is nothing to fear.
        Approach downwards = pairing.Outlet == Side.Hot ? Approach.None : Approach.Falling;
        approach = rise > 0 ? Approach.Rising : downwards;
        waited = 0;
    }

    public void Open() => approach = Approach.None;

    /// <summary>Call once the valves have arrived.</summary>
    /// <param name="target">°C.</param>
    /// <param name="flow">L/min that the controlling pump would give.</param>
    /// <param name="seconds">Since the last call.</param>
    public void Update(double target, double flow, double seconds)
    {
        waited += seconds;
        if (waited > LongestWait || !WouldPass(target, flow))
            Open();
    }

    private bool WouldPass(double target, double flow)
    {
        StreamModel held = model.Stream(pairing.Outlet);
        double residence = held.Residence(pairing.CanReverse ? flow : held.PlannedFlow);
        for (int look = 0; look < Looks; look++)
        {
            double ahead = 1 + 0.1 * look * look * residence;
            double above = model.Forecast(pairing, flow, ahead) + held.Residual - target;
            double past = approach == Approach.Rising ? above : -above;
            if (past > AllowedPast(look))
                return true;
        }

        return false;
    }

    private double AllowedPast(int look)
    {
        if (approach == Approach.Rising)
            return AllowedRising;
        return look == 0 ? -ClearFalling : 0;
    }
}
