using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Where the held outlet would settle, across the pump's range. It need not be monotonic, and is only an estimate away
/// from the flows that have been used. A tick that has time redraws one point.
/// </summary>
internal sealed class SteadyMap(RigModel model, Pairing pairing)
{
    private const int Points = 13;
    private const int Last = Points - 1;

    // The share of the spacing that is even. The rest packs the points towards low flow, where the response is
    // steepest.
    private const double Evenness = 0.12;

    private readonly StreamModel pumped = model.Stream(pairing.Pump);
    private readonly StreamModel held = model.Stream(pairing.Outlet);

    // As RigModel.SteadyPlace gives them, so that they hold at any inlets.
    private readonly double[] places = new double[Points];
    private double lowestPlace;
    private double highestPlace;
    private bool isDrawn;
    private bool isNew;
    private int next;

    /// <summary>°C.</summary>
    public double Lowest => Outlet(model.Span > 0 ? lowestPlace : highestPlace);

    public double Highest => Outlet(model.Span > 0 ? highestPlace : lowestPlace);

    /// <summary>Of the last <see cref="OutletAt"/>: K for a unit of duty.</summary>
    public double Slope { get; private set; }

    public double LowestDuty => Max(Min(pumped.Floor.Duty, 0.9 * pairing.MaxDuty), pairing.MinDuty);

    /// <summary>The next <see cref="Refresh"/> draws every point.</summary>
    public void Forget() => isDrawn = false;

    /// <summary>Draws every point, unless the last <see cref="Refresh"/> did.</summary>
    public void Redraw()
    {
        if (!isNew)
            Draw(Points);
    }

    public void DrawIfNew()
    {
        isNew = !isDrawn;
        if (isNew)
            Draw(Points);
    }

    public void Refresh() => Draw(1);

    /// <summary>The duty so far along the range, from 0 to 1.</summary>
    public double DutyAt(double way) =>
        LowestDuty + (pairing.MaxDuty - LowestDuty) * way * (Evenness + (1 - Evenness) * way);

    /// <summary>The inverse of <see cref="DutyAt"/>.</summary>
    public double WayTo(double duty)
    {
        double share = Clamp((duty - LowestDuty) / (pairing.MaxDuty - LowestDuty), 0, 1);
        return (Sqrt(Evenness * Evenness + 4 * (1 - Evenness) * share) - Evenness) / (2 * (1 - Evenness));
    }

    public double OutletAt(double duty)
    {
        double position = WayTo(duty) * Last;
        int point = (int)Min(position, Last - 1);
        double rise = places[point + 1] - places[point];
        Slope = rise * model.Span / (DutyAt((point + 1.0) / Last) - DutyAt((double)point / Last));
        return Outlet(places[point] + (position - point) * rise);
    }

    /// <summary>
    /// The nearest duty at which the outlet passes the target in this direction, or else the one that comes closest.
    /// </summary>
    public double DutyFor(double target, double direction, double near)
    {
        double here = WayTo(near) * Last;
        double bestCost = double.MaxValue;
        double best = here;
        for (int point = 0; point < Last; point++)
        {
            double before = direction * (Outlet(places[point]) - target);
            double after = direction * (Outlet(places[point + 1]) - target);
            double miss = Max(Max(before, -after), 0);
            double position = point + (after > before ? Clamp(before / (before - after), 0, 1) : 0.5);

            // Distance only breaks ties.
            double cost = miss + 0.001 * Abs(position - here);
            if (cost >= bestCost)
                continue;
            bestCost = cost;
            best = position;
        }

        return DutyAt(best / Last);
    }

    private double Outlet(double place) => model.Cold.Inlet.Celsius + place * model.Span + held.Residual;

    private void Draw(int count)
    {
        for (; count > 0; count--)
        {
            next = (next + 1) % Points;
            places[next] = model.SteadyPlace(pairing, pumped.Pump.FlowAt(DutyAt((double)next / Last)));
        }

        isDrawn = true;
        lowestPlace = highestPlace = places[0];
        foreach (double place in places)
        {
            if (place < lowestPlace)
                lowestPlace = place;
            if (place > highestPlace)
                highestPlace = place;
        }
    }
}
