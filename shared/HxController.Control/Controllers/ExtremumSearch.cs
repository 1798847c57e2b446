using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Tries flows across the pump's range, and then nearer and nearer the best of them. Where a film turns turbulent the
/// outlet can do better at a flow in between than at either end, and no correlation says where.
/// </summary>
internal sealed class ExtremumSearch
{
    private readonly RigModel model;
    private readonly StreamModel held;
    private readonly double sense;
    private double bestPosition;
    private double bestPlace;
    private double centre;
    private double dwelt;
    private double firstBath;
    private int tried;

    /// <param name="model">Gives the inlets, and how long a flow needs.</param>
    /// <param name="pairing">Its pump holds its own stream's outlet.</param>
    /// <param name="start">The end of the range at which the pump is stuck: 0 or 1.</param>
    /// <param name="target">°C.</param>
    /// <param name="settled">°C that the outlet has settled at there.</param>
    public ExtremumSearch(RigModel model, ControlPairing pairing, double start, double target, double settled)
    {
        this.model = model;
        held = model.Stream(pairing.Outlet);
        sense = target > settled ? 1 : -1;
        Start = bestPosition = start;
        bestPlace = PlaceOf(settled);
        MoveOn();
    }

    public double Start { get; }

    /// <summary>In the <see cref="FlowRange"/>: the flow being tried, and in the end the one that was found.</summary>
    public double Position { get; private set; }

    public bool IsDone { get; private set; }

    /// <summary>Whether it ended early, at a flow that takes the outlet past the target.</summary>
    public bool HasPassed { get; private set; }

    /// <param name="target">°C.</param>
    /// <param name="measurement">°C.</param>
    /// <param name="settled">°C that the model says the outlet is heading for, at the flow being tried.</param>
    /// <param name="seconds">Since the last call.</param>
    public void Update(double target, double measurement, double settled, double seconds)
    {
        // The model knows where the outlet is heading, so the probe need not have settled.
        dwelt += seconds;
        double dwellTime = model.ResponseSeconds(held);
        if (dwelt < dwellTime)
            return;

        // A flow that the model expects to pass the target gets twice the time to show it.
        bool willPass = sense * (settled - target) > 0;
        IsDone = HasPassed = willPass && sense * (measurement - target) > 0;
        if (HasPassed || (willPass && dwelt < 2 * dwellTime) || BathIsCarrying(target, settled))
            return;

        double gain = sense * (PlaceOf(settled) - bestPlace);
        if (gain > 0)
        {
            bestPlace = PlaceOf(settled);
            bestPosition = Position;
        }

        if (gain < -SteadyStateMap.LargestReversal && tried < FlowRange.Steps)
            tried = FlowRange.Steps;

        // Nothing near the end that it began at can make up a large miss.
        bool isHopeless =
            bestPosition == Start && sense * (PlaceOf(target) - bestPlace) > SteadyStateMap.LargestReversal / 2;
        if (tried == FlowRange.Steps && isHopeless)
            Finish();
        else
            MoveOn();
    }

    // A flow that overloads the bath, or relieves it, may yet take the outlet to its target that way.
    private bool BathIsCarrying(double target, double settled)
    {
        double closingRate = sense * PlaceOf(settled) * (model.Hot.Inlet.Celsius - firstBath) / dwelt;
        return closingRate * Max(model.Tuning.ClosingTime - dwelt, 0) > Abs(target - settled);
    }

    private void MoveOn()
    {
        dwelt = 0;
        firstBath = model.Hot.Inlet.Celsius;
        while (++tried <= FlowRange.Steps + FlowRange.Steps / 2)
        {
            Position =
                tried <= FlowRange.Steps
                    ? Abs(Start - (double)tried / FlowRange.Steps)
                    : Refinement(tried - FlowRange.Steps - 1);
            if (Position >= 0 && Position <= 1)
                return;
        }

        Finish();
    }

    private void Finish()
    {
        Position = bestPosition;
        IsDone = true;
    }

    // Half a step to either side of the best, and then a quarter.
    private double Refinement(int number)
    {
        if (number % 2 == 0)
            centre = bestPosition;
        double reach = 0.5 / FlowRange.Steps / (1 + number / 2);
        return number % 2 == 0 ? centre + reach : centre - reach;
    }

    // Places between the inlets, unlike temperatures, can be compared across a bath's cycle.
    private double PlaceOf(double outlet) => (outlet - model.Cold.Inlet.Celsius) / Max(model.Span, 1);
}
