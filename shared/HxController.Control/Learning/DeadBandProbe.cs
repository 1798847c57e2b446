using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Feels for a pump's dead band where there is no meter. A stall is slow to show and leaves the outlet's probe blind, so
/// it starts above the usual dead bands. It then ventures part of the way down from a duty in use, by the flow that the
/// energy balance gives there. That flow owes nothing to the model, which a stall would mislead.
/// </summary>
internal sealed class DeadBandProbe(RigModel model, StreamModel stream)
{
    private const double UsuallySafe = 0.4;

    // The share of the flow's square that a venture may give up, and of the response time over which a duty counts as in use.
    private const double Venture = 0.4;
    private const double InUseOfResponse = 0.318;

    // How many response times the water takes to give a true balance after a start.
    private const double WarmUp = 1.5;

    // Duty a second, while the balance shows less than half of the least flow.
    private const double Retreat = 0.000188;

    // K. A smaller change in the stream itself is too little to divide by.
    private const double LeastChange = 1;

    private double inUse;
    private double flowInUse;
    private double warmed;

    /// <summary>The lowest duty to use.</summary>
    public double Safe { get; set; } = stream.Pump.IsMeasured ? stream.Pump.LowestMeasuredDuty : UsuallySafe;

    /// <summary>Whether the balance shows that the flow could be lower still.</summary>
    public bool HasRoom { get; private set; } = true;

    /// <param name="duty">This pump's.</param>
    /// <param name="otherFlow">L/min of the other stream, roughly.</param>
    /// <param name="readings">Hot in, hot out, cold in, cold out.</param>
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
        flowInUse = flow.Value;
        warmed += seconds / response;
        if (warmed < WarmUp)
            return;

        double least = range.LeastFlow;
        double spare = (flowInUse * flowInUse - least * least) / (stream.Pump.TopFlow * stream.Pump.TopFlow);
        double from = Max(inUse, duty);
        Safe = Clamp(Sqrt(Max(from * from - Venture * spare, 0)), range.MinDuty, Max(Safe, range.MinDuty));
        if (flowInUse < least / 2 && from < Safe + 0.01)
            Safe = Min(Safe + Retreat * seconds, Max(UsuallySafe + 0.03, range.MinDuty));
        HasRoom = Safe > range.MinDuty && flowInUse > 1.25 * least;
    }

    private Reading BalancedFlow(double otherFlow, Reading[] readings)
    {
        foreach (Reading reading in readings)
            if (!reading.IsKnown)
                return Reading.Unknown;
        double hotChange = readings[0].Value - readings[1].Value;
        double coldChange = readings[3].Value - readings[2].Value;
        bool isHot = stream.Side == StreamModel.Hot;
        double own = Max(isHot ? hotChange : coldChange, LeastChange);
        return Reading.Of(otherFlow * Max(isHot ? coldChange : hotChange, 0) / own);
    }
}
