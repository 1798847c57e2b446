namespace HxController.Firmware;

/// <summary>
/// Passes over a temperature that leaps from its probe's last, although its CRC is good. A probe lags, so a true change
/// goes on the same way, and costs one reading. A leap that merely stays is accepted at its third.
/// </summary>
internal sealed class SpikeFilter
{
    // In the probe's sixteenths of a kelvin.
    private const int Leap = 32;
    private const int MostPassedOver = 2;

    private bool isStarted;
    private int accepted;
    private int last;
    private int pace;
    private int passedOver;

    /// <summary>The readings that were passed over, and then shown to be false.</summary>
    public int Count { get; private set; }

    public bool Accepts(double celsius)
    {
        int value = (int)(celsius * 16);
        if (!isStarted)
            accepted = last = value;
        isStarted = true;

        int step = value - last;
        int leap = last - accepted;
        last = value;

        bool isNear = IsNear(leap + step);
        if (isNear)
            Count += passedOver;
        else if (passedOver == 0 || (passedOver < MostPassedOver && !CarriesOn(leap, step)))
        {
            passedOver++;
            return false;
        }

        pace = isNear && passedOver > 0 ? 0 : step;
        accepted = value;
        passedOver = 0;
        return true;
    }

    private static bool CarriesOn(int leap, int step) =>
        leap > 0 ? 5 * step > leap && step < 3 * leap : 5 * step < leap && step > 3 * leap;

    private bool IsNear(int change) =>
        change <= Leap + (pace > 0 ? 2 * pace : 0) && change >= -Leap + (pace < 0 ? 2 * pace : 0);
}
