using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Tries flows across the pump's range, and then nearer and nearer the best of them. Where a film turns turbulent the
/// outlet can do better at a flow in between than at either end, and no correlation says where.
/// </summary>
internal sealed class Survey(RigModel model, SteadyMap map, Pairing pairing)
{
    /// <summary>The share of the range between two flows of the first round.</summary>
    public const double Stride = 1.0 / Steps;

    private const int Steps = 7;
    private const int Refinements = 4;

    // Shares of the inlets' difference. A flow that the map puts further behind the best than the first is not tried,
    // and the best is refined only if it misses by less than the second.
    private const double MapError = 0.25;
    private const double NearMiss = 0.05;

    // A bath that the flow overloads, or relieves, takes about this long to find its new temperature.
    private const double BathSeconds = 500;
    private const double DriftSeconds = 150;

    private double sense;
    private double start;
    private double way;
    private double bestWay;
    private double bestPlace;
    private double centre;
    private int tried;
    private double dwelt;
    private double firstBath;
    private double driftWatched;

    public bool IsDone { get; private set; }

    /// <summary>The duty being tried, and in the end the best.</summary>
    public double Duty => map.DutyAt(way);

    /// <param name="fromTop">Whether the pump is stuck at its highest duty, or at its lowest.</param>
    /// <param name="wantsWarmer">Whether the target lies above the outlet.</param>
    /// <param name="target">°C.</param>
    public void Begin(bool fromTop, bool wantsWarmer, double target)
    {
        sense = wantsWarmer ? 1 : -1;
        start = way = bestWay = fromTop ? 1 : 0;
        bestPlace = PlaceHere();
        tried = 0;
        IsDone = false;
        MoveOn(target);
    }

    /// <summary>True once the flow being tried has taken the outlet past the target.</summary>
    public bool Update(double target, double measurement, double seconds)
    {
        double dwellSeconds = model.ResponseSeconds(model.Stream(pairing.Outlet));
        dwelt += seconds;
        driftWatched += seconds;
        if (dwelt < dwellSeconds)
            return false;

        // The outlet has not quite settled, but the model knows where it will.
        double place = PlaceHere();
        bool willPass = sense * (Outlet(place) - target) > 0;
        if ((willPass || dwelt > 2 * dwellSeconds) && sense * (measurement - target) > 0)
            return true;
        if ((willPass && dwelt < 3 * dwellSeconds) || BathIsCarrying(place, target))
            return false;
        if (sense * (place - bestPlace) > 0)
        {
            bestPlace = place;
            bestWay = way;
        }

        MoveOn(target);
        return false;
    }

    private bool BathIsCarrying(double place, double target)
    {
        double drift = (model.Hot.Inlet.Celsius - firstBath) / driftWatched;

        // Only the later half is kept, because a bath stops rising all at once, at its thermostat's setting.
        if (driftWatched > DriftSeconds)
        {
            firstBath = (firstBath + model.Hot.Inlet.Celsius) / 2;
            driftWatched /= 2;
        }

        double toCome = sense * drift * BathSeconds * place;
        return dwelt < 2 * BathSeconds && toCome > Abs(target - Outlet(place));
    }

    private void MoveOn(double target)
    {
        dwelt = driftWatched = 0;
        firstBath = model.Hot.Inlet.Celsius;
        while (++tried <= Steps + Refinements)
        {
            way = tried <= Steps ? Abs(start - (double)tried / Steps) : Refinement(tried - Steps - 1);
            if (way >= 0 && way <= 1 && IsWorthTrying(target))
                return;
        }

        way = bestWay;
        IsDone = true;
    }

    // Half a step to either side of the best, and then a quarter.
    private double Refinement(int number)
    {
        if (number % 2 == 0)
            centre = bestWay;
        double reach = 0.5 / Steps / (1 + number / 2);
        return number % 2 == 0 ? centre + reach : centre - reach;
    }

    private bool IsWorthTrying(double target) =>
        tried <= Steps
            ? sense * (Outlet(bestPlace) - map.OutletAt(Duty)) < MapError * model.Span
            : sense * (target - Outlet(bestPlace)) < NearMiss * model.Span;

    // Places, unlike temperatures, can be compared across a bath's cycle.
    private double PlaceHere()
    {
        StreamModel stream = model.Stream(pairing.Pump);
        double settled = model.Forecast(pairing, stream.Flow, 3 * model.ResponseSeconds(stream)) + stream.Residual;
        return (settled - model.Cold.Inlet.Celsius) / Max(model.Span, 1);
    }

    private double Outlet(double place) => model.Cold.Inlet.Celsius + place * model.Span;
}
