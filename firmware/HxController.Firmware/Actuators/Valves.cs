using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// The valves that reverse the cold side. They have no feedback, so a position is known only after a whole travel.
/// </summary>
internal sealed class Valves(IPins pins, bool isKnown, Arrangement position)
{
    private const double SpinDownSeconds = 2;
    private const double SpareTravel = 1;

    private bool atAnEnd = isKnown;
    private double elapsed;

    /// <summary>Where they are, or were last driven towards.</summary>
    public Arrangement Position { get; private set; } = position;

    /// <summary>From the moment the cold pump must stop until it may run again.</summary>
    public bool IsChanging { get; private set; }

    public bool IsKnown => atAnEnd && !IsChanging;

    /// <param name="wanted">Where they should be.</param>
    /// <param name="mayMove">False leaves them where they are, even half-way.</param>
    /// <param name="settings">The kind of valves, and their travel time.</param>
    /// <param name="seconds">Since the last update.</param>
    public void Update(Arrangement wanted, bool mayMove, RigSettings settings, double seconds)
    {
        if (settings.HandValves)
        {
            Position = wanted;
            atAnEnd = true;
        }

        bool wasChanging = IsChanging;
        IsChanging = mayMove && !(atAnEnd && Position == wanted);
        elapsed = IsChanging && wasChanging ? elapsed + seconds : 0;
        bool driving = IsChanging && elapsed >= SpinDownSeconds;
        if (driving && (atAnEnd || Position != wanted || elapsed - seconds < SpinDownSeconds))
        {
            atAnEnd = false;
            Position = wanted;
            elapsed = SpinDownSeconds;
        }

        if (elapsed >= SpinDownSeconds + settings.ValveTravel + SpareTravel)
        {
            atAnEnd = true;
            IsChanging = driving = false;
        }

        // The opposite winding goes off first.
        bool counter = Position == Arrangement.Counter;
        pins.Write(counter ? Pin.ValvesToParallel : Pin.ValvesToCounter, false);
        pins.Write(counter ? Pin.ValvesToCounter : Pin.ValvesToParallel, driving);
    }
}
