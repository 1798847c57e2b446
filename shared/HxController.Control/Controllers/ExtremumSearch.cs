using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Tries flows across the pump's range, and then nearer and nearer the best of them. Where a film turns turbulent the
/// outlet can do better at a flow in between than at either end, and no correlation says where. It keeps flows, and not
/// positions in the range, because the range's low end moves as the pump's curve is learned.
/// </summary>
internal sealed class ExtremumSearch
{
    private readonly RigModel model;
    private readonly StreamModel held;
    private readonly double sense;
    private readonly double start;
    private readonly double farEnd;
    private double bestFlow;
    private double bestPlace;
    private double centre;
    private double dwelt;
    private double firstBath;
    private double bathWatched;
    private int tried;

    /// <param name="model">Gives the inlets, and how long a flow needs.</param>
    /// <param name="pairing">Its pump holds its own stream's outlet.</param>
    /// <param name="range">The pump's, now.</param>
    /// <param name="startsAtTop">The end of the range at which the pump is stuck.</param>
    /// <param name="target">°C.</param>
    /// <param name="settled">°C that the outlet has settled at there.</param>
    public ExtremumSearch(
        RigModel model,
        ControlPairing pairing,
        FlowRange range,
        bool startsAtTop,
        double target,
        double settled
    )
    {
        this.model = model;
        held = model.Stream(pairing.Outlet);
        sense = target > settled ? 1 : -1;
        FlowRange ends = FlowRange.Unbounded;
        Flow = bestFlow = start = startsAtTop ? ends.High : ends.Low;
        farEnd = startsAtTop ? ends.Low : ends.High;
        bestPlace = PlaceOf(settled);
        MoveOn(range);
    }

    /// <summary>L/min being tried, and in the end the flow that was found. The ends are those of <see cref="FlowRange.Unbounded"/>.</summary>
    public double Flow { get; private set; }

    public bool StartedAtTop => start > farEnd;

    public bool IsAtFarEnd => Flow == farEnd;

    public bool IsDone { get; private set; }

    /// <summary>Whether it ended early, at a flow that takes the outlet past the target.</summary>
    public bool HasPassed { get; private set; }

    /// <param name="target">°C.</param>
    /// <param name="measurement">°C.</param>
    /// <param name="settled">°C that the model says the outlet is heading for, at the flow being tried.</param>
    /// <param name="range">The pump's, now.</param>
    /// <param name="seconds">Since the last call.</param>
    public void Update(double target, double measurement, double settled, FlowRange range, double seconds)
    {
        // The model knows where the outlet is heading, so the probe need not have settled. But a pause of the other
        // pump, as for a test, moves the outlet by itself, so the wait begins again.
        bool otherIsPaused = model.Stream(held.Side.Other()).Flow < StreamModel.StillFlow;
        dwelt = otherIsPaused ? 0 : dwelt + seconds;
        bathWatched += seconds;
        double dwellTime = model.ResponseSeconds(held);
        if (dwelt < dwellTime)
            return;

        // A flow that the model expects to pass the target gets twice the time to show it.
        bool willPass = sense * (settled - target) > 0;
        IsDone = HasPassed = willPass && sense * (measurement - target) > 0;
        if (HasPassed || (willPass && dwelt < 2 * dwellTime))
            return;

        // The bath slows as it nears its new temperature, so its rate is taken over the last third of the wait.
        // A shorter time would show only the probe's last digit.
        if (bathWatched < dwelt / 3)
            return;
        if (BathIsCarrying(target, settled))
        {
            WatchBath();
            return;
        }

        double gain = sense * (PlaceOf(settled) - bestPlace);
        if (gain > 0)
        {
            bestPlace = PlaceOf(settled);
            bestFlow = Flow;
        }

        if (gain < -SteadyStateMap.LargestReversal && tried < FlowRange.Steps)
            tried = FlowRange.Steps;

        // Nothing near the end that it began at can make up a large miss.
        bool isHopeless =
            bestFlow == start && sense * (PlaceOf(target) - bestPlace) > SteadyStateMap.LargestReversal / 2;
        if (tried == FlowRange.Steps && isHopeless)
            Finish();
        else
            MoveOn(range);
    }

    // A flow that overloads the bath, or relieves it, may yet take the outlet to its target that way.
    private bool BathIsCarrying(double target, double settled)
    {
        double closingRate = sense * PlaceOf(settled) * (model.Hot.Inlet.Celsius - firstBath) / bathWatched;
        return closingRate * Max(model.Tuning.ClosingTime - dwelt, 0) > Abs(target - settled);
    }

    private void WatchBath()
    {
        firstBath = model.Hot.Inlet.Celsius;
        bathWatched = 0;
    }

    private void MoveOn(FlowRange range)
    {
        dwelt = 0;
        WatchBath();
        while (++tried <= FlowRange.Steps + FlowRange.Steps / 2)
        {
            Flow = tried <= FlowRange.Steps ? NextStep(range) : Refinement(range, tried - FlowRange.Steps - 1);
            if (tried <= FlowRange.Steps || Flow == range.Limit(Flow))
                return;
        }

        Finish();
    }

    private void Finish()
    {
        Flow = bestFlow;
        IsDone = true;
    }

    // An equal share of the way that is left, so that no stretch is skipped when the far end moves.
    private double NextStep(FlowRange range)
    {
        if (tried == FlowRange.Steps)
            return farEnd;
        double from = range.Limit(Flow);
        return from * Pow(range.Limit(farEnd) / from, 1.0 / (FlowRange.Steps + 1 - tried));
    }

    // Half a step to either side of the best, and then a quarter.
    private double Refinement(FlowRange range, int number)
    {
        if (number % 2 == 0)
            centre = range.Limit(bestFlow);
        double ratio = Pow(range.High / range.Low, 0.5 / FlowRange.Steps / (1 + number / 2));
        return number % 2 == 0 ? centre * ratio : centre / ratio;
    }

    // Places between the inlets, unlike temperatures, can be compared across a bath's cycle.
    private double PlaceOf(double outlet) => (outlet - model.Cold.Inlet.Celsius) / Max(model.Span, 1);
}
