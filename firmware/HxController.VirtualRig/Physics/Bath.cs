using static HxController.Thermal.PreciseMath;

namespace HxController.VirtualRig;

/// <summary>A stirred bath that the hot stream returns to, with a thermostat's heater or with none.</summary>
internal sealed class Bath(AsBuiltRig build)
{
    private const double JoulesPerLitreKelvin = 4120;

    private readonly double heatCapacity = build.BathVolume * JoulesPerLitreKelvin;
    private bool heating = true;
    private bool isFilled;
    private double tankSetting;

    /// <summary>°C after some seconds in which the exchanger takes so many W.</summary>
    public double Advance(double celsius, double setting, double load, double seconds)
    {
        if (build.Bath == BathKind.Thermostat)
            return celsius + (HeaterPower(celsius, setting, load, seconds) - load) * seconds / heatCapacity;

        // A tank gets a new temperature only by being filled again.
        bool refilled = !isFilled || setting != tankSetting;
        isFilled = true;
        tankSetting = setting;
        return refilled ? setting : celsius - load * seconds / heatCapacity;
    }

    private double HeaterPower(double celsius, double setting, double load, double seconds)
    {
        double swing = build.BathSwing;
        if (swing == 0)
            return Clamp(load + (setting - celsius) * heatCapacity / seconds, 0, build.BathPower);

        heating = heating ? celsius < setting + swing : celsius < setting - swing;
        bool withinCycle = Abs(celsius - setting) < 1.05 * swing;
        if (build.BathPeriod == 0 || !withinCycle)
            return heating ? build.BathPower : 0;

        double rampWatts = heatCapacity * 4 * swing / build.BathPeriod;
        return Clamp(heating ? load + rampWatts : load - rampWatts, 0, build.BathPower);
    }
}
