using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Where the held outlet would settle, across the pump's range. It need not be monotonic, and is only an estimate away
/// from the flows that have been used.
/// </summary>
internal sealed class SteadyStateMap(RigModel model, ControlPairing pairing)
{
    /// <summary>How far a response can turn back as a film turns turbulent, as a share of the inlets' difference.</summary>
    public const double LargestReversal = 0.2;

    private readonly float[] transfers = new float[FlowRange.Steps + 1];

    // From 0, at the cold inlet, to 1, at the hot, so that they hold at any inlets.
    private readonly float[] places = new float[FlowRange.Steps + 1];
    private double lowestPlace;
    private double highestPlace;
    private bool lowestIsMeasured;
    private bool highestIsMeasured;
    private double sincePoint;
    private int next;

    public bool IsDrawn { get; private set; }

    /// <summary>°C.</summary>
    public double Lowest => Outlet(model.Span > 0 ? lowestPlace : highestPlace);

    public double Highest => Outlet(model.Span > 0 ? highestPlace : lowestPlace);

    /// <summary>Once drawn it changes slowly, so its points are redrawn no faster than the model learns.</summary>
    public bool IsPointDue => !IsDrawn || sincePoint > model.Tuning.LearningInterval;

    public void Advance(double seconds) => sincePoint += seconds;

    public void Forget()
    {
        IsDrawn = lowestIsMeasured = highestIsMeasured = false;
        next = 0;
    }

    /// <summary>The outlet has settled at its best flow. That end is kept, since the model is less sure of it later.</summary>
    public void NoteMeasuredEnd(bool isHighest, double celsius)
    {
        double place = (celsius - Outlet(0)) / Max(model.Span, 1);
        highestIsMeasured |= isHighest;
        lowestIsMeasured |= !isHighest;
        if (isHighest)
            highestPlace = place;
        else
            lowestPlace = place;
    }

    public void DrawNextPoint(FlowRange range)
    {
        double flow = range.At((double)next / FlowRange.Steps);
        double rough = IsDrawn ? transfers[next] : model.SteadyTransfer(pairing.Pump, flow, 0);
        transfers[next] = (float)model.SteadyTransfer(pairing.Pump, flow, rough);
        places[next] = (float)model.SteadyPlace(pairing, flow, transfers[next]);
        sincePoint = 0;
        next = (next + 1) % places.Length;
        if (next == 0)
            FindExtremes();
    }

    private void FindExtremes()
    {
        IsDrawn = true;
        double lowest = places[0];
        double highest = lowest;
        foreach (float place in places)
        {
            lowest = Min(lowest, place);
            highest = Max(highest, place);
        }

        lowestPlace = lowestIsMeasured ? lowestPlace : lowest;
        highestPlace = highestIsMeasured ? highestPlace : highest;
    }

    private double Outlet(double place) => model.OutletAt(pairing.Outlet, place);
}
