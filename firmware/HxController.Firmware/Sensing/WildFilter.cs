using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// Passes over a reading that leaps from its probe's last, although its CRC is good. A probe lags, so a true change goes
/// on the same way, and costs one reading. A leap that merely stays is believed at its third.
/// </summary>
internal sealed class WildFilter
{
    // In the probe's sixteenths of a kelvin.
    private const int Leap = 32;
    private const int MostPassedOver = 2;
    private const int MostRepeats = 30000;

    // What is kept of each probe. An object for each would take five times the heap.
    private const int Believed = 0;
    private const int Last = 1;
    private const int Pace = 2;
    private const int PassedOver = 3;
    private const int Run = 4;
    private const int Size = 5;

    private readonly short[] kept = new short[Sides.RoleCount * Size];

    /// <summary>The readings that were passed over, and then shown to be false.</summary>
    public int Count { get; private set; }

    /// <summary>How many of its readings in a row have been the same as the one before.</summary>
    public int Repeats(ProbeRole probe) => kept[(int)probe * Size + Run] - 1;

    public bool Believes(ProbeRole probe, double celsius)
    {
        short[] of = kept;
        int at = (int)probe * Size;
        short value = (short)(celsius * 16);
        if (of[at + Run] == 0)
            of[at + Believed] = of[at + Last] = value;

        int step = value - of[at + Last];
        int leap = of[at + Last] - of[at + Believed];
        int passedOver = of[at + PassedOver];
        of[at + Last] = value;
        of[at + Run] = (short)(
            step != 0 ? 1
            : of[at + Run] < MostRepeats ? of[at + Run] + 1
            : MostRepeats
        );

        bool isNear = IsNear(leap + step, of[at + Pace]);
        if (isNear)
            Count += passedOver;
        else if (passedOver == 0 || (passedOver < MostPassedOver && !CarriesOn(leap, step)))
        {
            of[at + PassedOver]++;
            return false;
        }

        of[at + Pace] = (short)(isNear && passedOver > 0 ? 0 : step);
        of[at + Believed] = value;
        of[at + PassedOver] = 0;
        return true;
    }

    private static bool IsNear(int change, int pace) =>
        change <= Leap + (pace > 0 ? 2 * pace : 0) && change >= -Leap + (pace < 0 ? 2 * pace : 0);

    private static bool CarriesOn(int leap, int step) =>
        leap > 0 ? 5 * step > leap && step < 3 * leap : 5 * step < leap && step > 3 * leap;
}
