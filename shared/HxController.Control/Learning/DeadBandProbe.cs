using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Feels for a pump's dead band where there is no meter. A stall is slow to show and leaves the outlet's probe blind,
/// so it starts above the usual dead bands. It then ventures part of the way down from a duty in use, by the flow that
/// the energy balance gives there. That flow owes nothing to the model, which a stall would mislead.
/// </summary>
internal sealed class DeadBandProbe(RigModel model, StreamModel stream)
{
    private const double UsuallySafe = 0.4;

    // The share of the flow's square that a venture may give up, and of the response time over which a duty counts as
    // in use.
    private const double Venture = 0.373;
    private const double InUseOfResponse = 0.317;

    // How many response times the water takes to give a true balance after a start.
    private const double WarmUp = 1.46;

    // Shares of the least flow: under the first the pump has stalled, and over the second it could go lower.
    private const double StalledOfLeast = 0.69;
    private const double RoomOfLeast = 1.07;

    // While stalled it backs off by this duty a second, and loses its boldness over these seconds, down to the least.
    private const double Retreat = 0.00019;
    private const double SoberingSeconds = 110;
    private const double LeastBoldness = 0.24;

    // A falling balance is taken to fall by this share of its fall over that share of the response time again.
    private const double Anticipation = 0.968;
    private const double TrendOfResponse = 0.809;

    // K. A smaller change in the stream itself is too little to divide by.
    private const double LeastChange = 1;

    // K of the other stream's change that may be only its probes' offsets.
    private const double ProbeMargin = 0.158;

    private double inUse;
    private double slowFlow;
    private double boldness = 1;
    private double warmed;

    /// <summary>The lowest duty to use.</summary>
    public double Safe { get; set; } = stream.Pump.IsMeasured ? stream.Pump.LowestMeasuredDuty : UsuallySafe;

    /// <summary>Whether the balance shows that the flow could be lower still.</summary>
    public bool HasRoom { get; private set; } = true;

    /// <param name="duty">This pump's.</param>
    /// <param name="otherFlow">L/min of the other stream, roughly.</param>
    /// <param name="readings">By <see cref="ProbeRole"/>.</param>
    /// <param name="range">Gives the least flow.</param>
    /// <param name="seconds">Since the last call.</param>
    public void Update(double duty, double otherFlow, Reading[] readings, WorkingRange range, double seconds)
    {
        Reading flow = duty > 0 && otherFlow > 0 ? BalancedFlow(otherFlow, readings) : Reading.Unknown;
        if (!flow.IsKnown)
        {
            warmed = 0;
            return;
        }

        double response = model.ResponseSeconds(stream);
        double taken = warmed == 0 ? 1 : seconds / (InUseOfResponse * response + seconds);
        inUse += taken * (duty - inUse);
        slowFlow += (warmed == 0 ? 1 : seconds / (TrendOfResponse * response + seconds)) * (flow.Value - slowFlow);
        warmed += seconds / response;
        if (warmed < WarmUp)
            return;

        // The balance lags the pump, so one that is falling has further to fall.
        double heading = Max(flow.Value - Anticipation * Max(slowFlow - flow.Value, 0), 0);
        double from = Max(inUse, duty);
        VentureDown(from, heading, range);
        bool isStalled = flow.Value < StalledOfLeast * range.LeastFlow && from < Safe + 0.01;
        if (isStalled)
            RetreatUp(range, seconds);
        HasRoom = Safe > range.MinDuty && flow.Value > RoomOfLeast * range.LeastFlow;
    }

    private void VentureDown(double from, double flow, WorkingRange range)
    {
        double top = stream.Pump.TopFlow;
        double spare = (flow * flow - range.LeastFlow * range.LeastFlow) / (top * top);
        double ventured = Sqrt(Max(from * from - boldness * Venture * spare, 0));
        Safe = Max(Min(ventured, Safe), range.MinDuty);
    }

    private void RetreatUp(WorkingRange range, double seconds)
    {
        Safe = Min(Safe + Retreat * seconds, Max(UsuallySafe + 0.03, range.MinDuty));
        boldness = Max(boldness - seconds / SoberingSeconds, LeastBoldness);
    }

    // The energy balance, with both streams water: flow × own change = other flow × its change.
    private Reading BalancedFlow(double otherFlow, Reading[] readings)
    {
        foreach (Reading reading in readings)
            if (!reading.IsKnown)
                return Reading.Unknown;
        double hotChange = readings[(int)ProbeRole.HotIn].Value - readings[(int)ProbeRole.HotOut].Value;
        double coldChange = readings[(int)ProbeRole.ColdOut].Value - readings[(int)ProbeRole.ColdIn].Value;
        bool isHot = stream.Side == Side.Hot;
        double own = Max(isHot ? hotChange : coldChange, LeastChange);
        return Reading.Of(otherFlow * Max((isHot ? coldChange : hotChange) - ProbeMargin, 0) / own);
    }
}
