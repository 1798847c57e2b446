using HxController.Thermal;

namespace HxController.VirtualRig;

/// <summary>The water side of the virtual rig: supplies, pumps, valves and the exchanger.</summary>
internal sealed class Plant(DoublePipe fitted)
{
    public const double Room = 22;

    private DoublePipe pipe = fitted;

    public Circuit Hot { get; } = new(55, Room);

    public Circuit Cold { get; } = new(20, Room);

    public FiniteVolumeExchanger Exchanger { get; private set; } = new(fitted, Room);

    /// <summary>Scales both film coefficients.</summary>
    public double UaFactor { get; set; } = 1;

    public double PumpFactor { get; set; } = 1;

    /// <summary>W/K in place of the correlations, where it is known.</summary>
    public Reading GivenUa { get; set; }

    /// <summary>From the shell to the room, W/(K·m): light lagging.</summary>
    public double LossPerMetre { get; set; } = 0.1;

    /// <summary>From 0, parallel, to 1, counter. Water passes only at the ends.</summary>
    public double ValvePosition { get; set; } = 1;

    /// <summary>How long the cold pump has been driven against closed valves.</summary>
    public double DeadHeadSeconds { get; private set; }

    public double HotFilm { get; private set; }

    public double ColdFilm { get; private set; }

    /// <summary>Swaps the exchanger for another, which starts at the room's temperature.</summary>
    public void Fit(DoublePipe other)
    {
        pipe = other;
        Exchanger = new FiniteVolumeExchanger(other, Room);
    }

    public void Advance(double hotDuty, double coldDuty, double seconds)
    {
        bool counter = ValvePosition > 0.5,
            open = ValvePosition <= 0 || ValvePosition >= 1;
        if (!open && coldDuty > 0)
            DeadHeadSeconds += seconds;
        Hot.Drive(hotDuty, PumpFactor, true, seconds);
        Cold.Drive(coldDuty, PumpFactor, open, seconds);

        double hotMean = Exchanger.HotMean,
            coldMean = Exchanger.ColdMean;
        double hotMass = Water.MassFlow(Hot.Flow, Hot.Inlet),
            coldMass = Water.MassFlow(Cold.Flow, Cold.Inlet);
        Hot.CapacityRate = hotMass * Water.SpecificHeat(hotMean);
        Cold.CapacityRate = coldMass * Water.SpecificHeat(coldMean);
        HotFilm = UaFactor * pipe.TubeFilmCoefficient(hotMass, hotMean);
        ColdFilm = UaFactor * pipe.AnnulusFilmCoefficient(coldMass, coldMean);
        Hot.Conductance = GivenUa.IsKnown
            ? 2 * GivenUa.Value
            : 1 / (1 / (HotFilm * pipe.InnerArea) + pipe.WallResistance / 2);
        Cold.Conductance = GivenUa.IsKnown
            ? 2 * GivenUa.Value
            : 1 / (1 / (ColdFilm * pipe.OuterArea) + pipe.WallResistance / 2);

        Exchanger.Advance(Hot, Cold, counter, LossPerMetre * pipe.Length, Room, seconds);
        Hot.FlushLeg(Exchanger.HotOut, seconds);
        Cold.FlushLeg(Exchanger.ColdOut(counter), seconds);
    }
}
