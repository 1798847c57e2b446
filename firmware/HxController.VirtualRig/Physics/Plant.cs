using HxController.Protocol;
using HxController.Thermal;

namespace HxController.VirtualRig;

/// <summary>The water side of the virtual rig: supplies, pumps, valves and the exchanger.</summary>
internal sealed class Plant
{
    public const double RoomCelsius = 22;

    private readonly AsBuiltRig build;
    private readonly Bath? bath;
    private HeatTransferSurfaces surfaces;

    /// <param name="build">How it is really built.</param>
    /// <param name="told">The pipe in the firmware's settings.</param>
    public Plant(AsBuiltRig build, DoublePipe told)
    {
        this.build = build;
        bath = build.Bath == BathKind.Ideal ? null : new Bath(build);
        Hot = new WaterCircuit(build.Hot, 55, RoomCelsius);
        Cold = new WaterCircuit(build.Cold, 20, RoomCelsius);
        UaFactor = build.UaFactor;
        PumpFactor = build.PumpFactor;
        surfaces = HeatTransferSurfaces.Of(build, told);
        Exchanger = new FiniteVolumeExchanger(surfaces, build.ShellHeatCapacity, RoomCelsius);
    }

    public WaterCircuit Hot { get; }

    public WaterCircuit Cold { get; }

    public FiniteVolumeExchanger Exchanger { get; private set; }

    /// <summary>Scales both film coefficients.</summary>
    public double UaFactor { get; set; }

    public double PumpFactor { get; set; }

    /// <summary>W/K in place of the film laws, where it is known.</summary>
    public Reading GivenUa { get; set; }

    /// <summary>From the shell to the room, W/(K·m): light lagging.</summary>
    public double LossPerMetre { get; set; } = 0.1;

    /// <summary>From 0, parallel, to 1, counter. Water passes only at the ends.</summary>
    public double ValvePosition { get; set; } = 1;

    /// <summary>How long the cold pump has been driven against closed valves.</summary>
    public double DeadHeadSeconds { get; private set; }

    /// <summary>W/K, as of the last step.</summary>
    public double Ua => Hot.Conductance * Cold.Conductance / (Hot.Conductance + Cold.Conductance);

    /// <summary>W that the hot stream gives up.</summary>
    public double Load => Hot.CapacityRate * (Hot.Inlet - Exchanger.HotOut);

    public WaterCircuit Stream(Side side) => side == Side.Hot ? Hot : Cold;

    /// <summary>Swaps the exchanger for another, which starts at the room's temperature.</summary>
    public void Fit(DoublePipe other)
    {
        surfaces = HeatTransferSurfaces.Of(build, other);
        Exchanger = new FiniteVolumeExchanger(surfaces, build.ShellHeatCapacity, RoomCelsius);
    }

    public void Advance(double hotDuty, double coldDuty, double seconds)
    {
        bool counter = ValvePosition > 0.5;
        bool open = ValvePosition <= 0 || ValvePosition >= 1;
        if (!open && coldDuty > 0)
            DeadHeadSeconds += seconds;
        Hot.Drive(hotDuty, PumpFactor, true, seconds);
        Cold.Drive(coldDuty, PumpFactor, open, seconds);
        AdvanceSupplies(seconds);

        UpdateFilm(Side.Hot, Exchanger.HotMean);
        UpdateFilm(Side.Cold, Exchanger.ColdMean);
        Exchanger.Advance(Hot, Cold, counter, LossPerMetre * surfaces.LaggedLength, RoomCelsius, seconds);
        Hot.FlushHose(Exchanger.HotOut, seconds);
        Cold.FlushHose(Exchanger.ColdOut(counter), seconds);
    }

    private void AdvanceSupplies(double seconds)
    {
        Cold.FollowSupply(seconds);
        if (bath == null)
            Hot.FollowSupply(seconds);
        else
            Hot.Inlet = bath.Advance(Hot.Inlet, Hot.Supply, Load, seconds);
    }

    private void UpdateFilm(Side side, double meanCelsius)
    {
        WaterCircuit stream = Stream(side);
        double massFlow = Water.MassFlow(stream.Flow, stream.Inlet);
        double film = UaFactor * surfaces.FilmConductance(side, massFlow, meanCelsius);
        stream.CapacityRate = massFlow * Water.SpecificHeat(meanCelsius);
        stream.Conductance = GivenUa.IsKnown ? 2 * GivenUa.Value : 1 / (1 / film + surfaces.WallResistance / 2);
    }
}
