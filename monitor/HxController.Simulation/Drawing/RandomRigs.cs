using HxController.VirtualRig;

namespace HxController.Simulation.Drawing;

/// <summary>Which rigs a benchmark draws.</summary>
internal enum RigFamily
{
    /// <summary>The reference design, wrong in every way that a real build can be.</summary>
    AsBuilt,

    /// <summary>
    /// The same faults, on a teaching tube or a plate exchanger that the firmware takes for the reference tube.
    /// </summary>
    Untold,

    /// <summary>Textbook films, linear pumps and a perfect bath, off only by factors.</summary>
    Ideal,
}

/// <summary>Draws rigs from the ranges in docs/virtual-rig.md.</summary>
internal static class RandomRigs
{
    public static RigBuild Draw(RigFamily family, Dice dice) =>
        family switch
        {
            RigFamily.Ideal => Ideal(dice),
            RigFamily.Untold => Untold(dice),
            _ => AsBuilt(dice),
        };

    private static RigBuild Ideal(Dice dice) =>
        new()
        {
            Length = dice.Between(1.3, 5),
            UaFactor = dice.Between(0.7, 1.3),
            PumpFactor = dice.Between(0.85, 1.15),
            ProbeLag = dice.Between(3, 12),
            FlowMeters = !dice.OneIn(4),
        };

    private static RigBuild AsBuilt(Dice dice)
    {
        var law = (FilmLaw)dice.Below(3);
        return new RigBuild
        {
            Length = dice.Between(1.5, 4),
            FlowMeters = !dice.OneIn(4),
            MeterFactor = dice.OneIn(2) ? 450 : 5880,
            ShellHeatCapacity = dice.Between(100, 2000),
            ProbeLag = dice.Between(4, 10),
            WellLag = dice.Between(0, 20),
            ProbeError = 0.5,
            Bath = BathKind.Thermostat,
            BathSwing = dice.Between(0, 1.5),
            BathPeriod = dice.Between(80, 450),
            Hot = Side(law, dice),
            Cold = Side(law, dice),
        };
    }

    private static RigBuild Untold(Dice dice)
    {
        RigBuild build = AsBuilt(dice);
        build.Length = new RigSettings().Length;
        build.Exchanger = dice.OneIn(2) ? ExchangerKind.TeachingTube : ExchangerKind.Plate;
        if (build.Exchanger == ExchangerKind.Plate)
        {
            build.PlateUa = dice.Ratio(50, 150);
            build.PlateVolume = dice.Between(80, 150);
            build.PlateHeatCapacity = dice.Between(400, 3600);
        }

        return build;
    }

    private static SideBuild Side(FilmLaw law, Dice dice)
    {
        double transitionStart = Math.Round(dice.Between(1000, 4000));
        return new SideBuild
        {
            Film = law,
            FilmFactor = dice.Ratio(0.5, 2),
            TransitionStart = transitionStart,
            TransitionEnd = Math.Round(transitionStart * dice.Between(1.6, 3.5)),
            Pump = PumpKind.Centrifugal,
            DeadBand = dice.Between(0.15, 0.38),
            MaxFlow = dice.Between(2.5, 3.5),
            FlatAbove = dice.OneIn(4) ? 0.8 : 1,
            Leg = dice.Between(10, 150),
            MeterError = dice.Between(-0.15, 0.15),
        };
    }
}
