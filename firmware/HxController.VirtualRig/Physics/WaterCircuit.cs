namespace HxController.VirtualRig;

/// <summary>One side's supply, pump and outlet leg.</summary>
internal sealed class WaterCircuit(AsBuiltStream build, double supply, double room)
{
    private const double SupplyLag = 10;
    private const double PumpLag = 1.2;

    private readonly IOutletHose hose =
        build.Leg > 0 ? new PlugFlowHose(build.Leg / 1000, room) : new StirredHose(room);
    private bool isTurning;

    /// <summary>°C that the supply is set to.</summary>
    public double Supply { get; set; } = supply;

    /// <summary>°C of the water that enters the exchanger.</summary>
    public double Inlet { get; set; } = supply;

    /// <summary>°C of the water at the outlet probe.</summary>
    public double Outlet => hose.Outlet;

    /// <summary>L/min.</summary>
    public double Flow { get; private set; }

    public double Litres { get; private set; }

    /// <summary>A dry pump or a kinked hose.</summary>
    public bool IsBlocked { get; set; }

    /// <summary>Hz, on the wire of its meter.</summary>
    public double MeterHum { get; set; }

    /// <summary>L/min from a tap, for a side with no pump, or from a siphon.</summary>
    public double TapFlow { get; set; }

    /// <summary>ṁ cp, W/K.</summary>
    public double CapacityRate { get; set; }

    /// <summary>From the water to the middle of the wall, W/K.</summary>
    public double Conductance { get; set; }

    public void Drive(double duty, double pumpFactor, bool open, double seconds)
    {
        isTurning = duty > build.DeadBand && (isTurning || duty >= build.BreakawayDuty);
        double goal = TapFlow + (isTurning ? build.FlowAt(duty) * pumpFactor : 0);
        Flow = IsBlocked || !open ? 0 : Flow + (goal - Flow) * seconds / (PumpLag + seconds / 2);
        if (Flow < 1e-6)
            Flow = 0;
        Litres += Flow / 60 * seconds;
    }

    /// <summary>As an ideal supply does, whatever is drawn from it.</summary>
    public void FollowSupply(double seconds) => Inlet += (Supply - Inlet) * seconds / (SupplyLag + seconds / 2);

    public void FlushHose(double entering, double seconds) => hose.Flush(entering, Flow / 60 * seconds);
}
