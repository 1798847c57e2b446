using HxController.Thermal;

namespace HxController.Control;

/// <summary>Holds one outlet at a target with one pump. Temperatures are in °C, and terms are duties.</summary>
internal interface IController
{
    double Proportional { get; }

    double Integral { get; }

    double Derivative { get; }

    /// <summary>The pump has been to its best flow, and the outlet has settled there short of the target.</summary>
    bool IsOutOfReach { get; }

    /// <summary>Call in place of <see cref="Update"/> while the valves travel.</summary>
    void Pause(double target, double measurement);

    /// <summary>Whether it wants this pump still for now.</summary>
    bool HoldsBack(Side pump);

    /// <summary>Gives the next duty, from the lowest at which the pump moves water up to the pairing's highest.</summary>
    double Update(double target, double measurement, double lowestDuty, double seconds);
}
