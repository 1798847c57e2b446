using HxController.Protocol;
using HxController.Thermal;

namespace HxController.VirtualRig;

/// <summary>What is really fitted, whatever the firmware is told.</summary>
internal enum ExchangerKind
{
    /// <summary>The one that the firmware's settings describe.</summary>
    DoublePipe,

    /// <summary>0.66 m of stainless tube, whatever the settings say.</summary>
    TeachingTube,

    /// <summary>A small plate exchanger, whatever the settings say.</summary>
    Plate,
}

/// <summary>What keeps the hot supply warm.</summary>
internal enum BathKind
{
    /// <summary>Holds its setting at any load.</summary>
    Ideal,

    /// <summary>A heater under an on/off thermostat.</summary>
    Thermostat,

    /// <summary>No heater: it starts at its setting, and cools as it is used.</summary>
    Tank,
}

/// <summary>
/// How a virtual rig is really built. The defaults are the ideal rig. This is a scenario file's <c>rig</c>.
/// </summary>
internal sealed class AsBuiltRig
{
    /// <summary>m. The firmware is told this, and the next two.</summary>
    public double Length { get; set; } = 3;

    public bool FlowMeters { get; set; } = true;

    /// <summary>Pulses a litre, by the meters' label.</summary>
    public double MeterFactor { get; set; } = 5880;

    public ExchangerKind Exchanger { get; set; }

    /// <summary>Scales both film coefficients.</summary>
    public double UaFactor { get; set; } = 1;

    /// <summary>Scales both pumps' flows.</summary>
    public double PumpFactor { get; set; } = 1;

    /// <summary>J/K of the shell and its fittings, which the cold stream wets.</summary>
    public double ShellHeatCapacity { get; set; }

    /// <summary>W/K of the plate exchanger with 1 L/min on each side.</summary>
    public double PlateUa { get; set; } = 100;

    /// <summary>mL on each side of the plate exchanger.</summary>
    public double PlateVolume { get; set; } = 110;

    /// <summary>J/K of its metal.</summary>
    public double PlateHeatCapacity { get; set; } = 1500;

    /// <summary>s.</summary>
    public double ProbeLag { get; set; } = 5;

    /// <summary>s, of the thermowell in front of each probe.</summary>
    public double WellLag { get; set; }

    /// <summary>K. Each probe's offset is drawn from within ± this.</summary>
    public double ProbeError { get; set; } = 0.05;

    /// <summary>The share of the probes' conversions that fail.</summary>
    public double ProbeFailures { get; set; }

    public BathKind Bath { get; set; }

    /// <summary>L.</summary>
    public double BathVolume { get; set; } = 10;

    /// <summary>W, of a thermostat's heater.</summary>
    public double BathPower { get; set; } = 2000;

    /// <summary>K either side of its setting at which the thermostat switches.</summary>
    public double BathSwing { get; set; }

    /// <summary>s for one cycle. At 0, or where the heater cannot go so fast, power and load decide it.</summary>
    public double BathPeriod { get; set; }

    public AsBuiltStream Hot { get; set; } = new();

    public AsBuiltStream Cold { get; set; } = new();

    /// <summary>The rig that the correlations describe, with ordinary probes.</summary>
    public static AsBuiltRig Ideal() => new() { ProbeError = 0.25 };

    /// <summary>The reference rig as it will most likely turn out.</summary>
    public static AsBuiltRig Typical() =>
        new()
        {
            ShellHeatCapacity = 350,
            ProbeLag = 7,
            WellLag = 2,
            ProbeError = 0.2,
            Bath = BathKind.Thermostat,
            BathSwing = 0.3,
            BathPeriod = 150,
            Hot = TypicalSide(meterError: 0.05),
            Cold = TypicalSide(meterError: -0.05),
        };

    /// <summary>All that the firmware is told of this build.</summary>
    public RigSettings Settings()
    {
        var settings = new RigSettings { Length = Length, FlowMeters = FlowMeters };
        settings.MeterFactors[(int)Side.Hot] = MeterFactor;
        settings.MeterFactors[(int)Side.Cold] = MeterFactor;
        return settings;
    }

    public AsBuiltStream Stream(Side side) => side == Side.Hot ? Hot : Cold;

    /// <summary>A rig with the same mean steady states, but no cycle and little stored heat.</summary>
    public AsBuiltRig QuickToSettle()
    {
        var quick = (AsBuiltRig)MemberwiseClone();
        quick.Bath = Bath == BathKind.Tank ? BathKind.Ideal : Bath;
        quick.BathSwing = 0;
        quick.BathVolume = 0.5;
        quick.ShellHeatCapacity = 0;
        quick.PlateHeatCapacity = 100;
        return quick;
    }

    private static AsBuiltStream TypicalSide(double meterError) =>
        new()
        {
            Film = FilmLaw.Power,
            Pump = PumpKind.Centrifugal,
            DeadBand = 0.25,
            Leg = 25,
            MeterError = meterError,
        };
}
