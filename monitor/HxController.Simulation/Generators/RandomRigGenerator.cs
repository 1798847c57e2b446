using HxController.VirtualRig;

namespace HxController.Simulation.Generators;

/// <summary>Which rigs a benchmark draws.</summary>
internal enum RigFamily
{
    /// <summary>The reference design, with the errors and imperfections of a real build.</summary>
    AsBuilt,

    /// <summary>
    /// The same faults, on a teaching tube or a plate exchanger while the firmware's settings describe the reference tube.
    /// </summary>
    Untold,

    /// <summary>Textbook films, linear pumps and a perfect bath, off only by factors.</summary>
    Ideal,
}

/// <summary>Draws rigs from the ranges in docs/virtual-rig.md.</summary>
internal static class RandomRigGenerator
{
    public static AsBuiltRig Draw(RigFamily family, ScenarioRandom random) =>
        family switch
        {
            RigFamily.Ideal => Ideal(random),
            RigFamily.Untold => Untold(random),
            _ => AsBuilt(random),
        };

    private static AsBuiltRig Ideal(ScenarioRandom random) =>
        new()
        {
            Length = random.Between(1.3, 5),
            UaFactor = random.Between(0.7, 1.3),
            PumpFactor = random.Between(0.85, 1.15),
            ProbeLag = random.Between(3, 12),
            FlowMeters = !random.OneIn(4),
        };

    private static AsBuiltRig AsBuilt(ScenarioRandom random)
    {
        var law = (FilmLaw)random.Below(3);
        return new AsBuiltRig
        {
            Length = random.Between(1.5, 4),
            FlowMeters = !random.OneIn(4),
            MeterFactor = random.OneIn(2) ? 450 : 5880,
            ShellHeatCapacity = random.Between(100, 2000),
            ProbeLag = random.Between(4, 10),
            WellLag = random.Between(0, 20),
            ProbeError = 0.5,
            Bath = BathKind.Thermostat,
            BathSwing = random.Between(0, 1.5),
            BathPeriod = random.Between(80, 450),
            Hot = Side(law, random),
            Cold = Side(law, random),
        };
    }

    private static AsBuiltRig Untold(ScenarioRandom random)
    {
        AsBuiltRig build = AsBuilt(random);
        build.Length = new RigSettings().Length;
        build.Exchanger = random.OneIn(2) ? ExchangerKind.TeachingTube : ExchangerKind.Plate;
        if (build.Exchanger == ExchangerKind.Plate)
        {
            build.PlateUa = random.Ratio(50, 150);
            build.PlateVolume = random.Between(80, 150);
            build.PlateHeatCapacity = random.Between(400, 3600);
        }

        return build;
    }

    private static AsBuiltStream Side(FilmLaw law, ScenarioRandom random)
    {
        double transitionStart = Math.Round(random.Between(1000, 4000));
        return new AsBuiltStream
        {
            Film = law,
            FilmFactor = random.Ratio(0.5, 2),
            TransitionStart = transitionStart,
            TransitionEnd = Math.Round(transitionStart * random.Between(1.6, 3.5)),
            Pump = PumpKind.Centrifugal,
            DeadBand = random.Between(0.15, 0.38),
            MaxFlow = random.Between(2.5, 3.5),
            FlatAbove = random.OneIn(4) ? 0.8 : 1,
            Leg = random.Between(10, 150),
            MeterError = random.Between(-0.15, 0.15),
        };
    }
}
