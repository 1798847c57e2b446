using static HxController.Thermal.PreciseMath;

namespace HxController.VirtualRig;

/// <summary>How a film's coefficient grows with its flow; docs/virtual-rig.md gives each.</summary>
internal enum FilmLaw
{
    /// <summary>Hausen, then a straight line across the transition, then Gnielinski.</summary>
    Textbook,

    /// <summary>Lévêque, easing into Dittus and Boelter across the transition.</summary>
    Blend,

    /// <summary>Dittus and Boelter at every flow, over a laminar floor, as spacers and tees give.</summary>
    Power,
}

/// <summary>How a pump's flow grows with its duty.</summary>
internal enum PumpKind
{
    Linear,

    /// <summary>Works against a lift, so its flow rises steeply from the dead band.</summary>
    Centrifugal,
}

/// <summary>How one stream's film, pump, leg and meter are really built. The defaults are the ideal rig's.</summary>
internal sealed class AsBuiltStream
{
    public FilmLaw Film { get; set; }

    public double FilmFactor { get; set; } = 1;

    /// <summary>The Re up to which the flow is laminar.</summary>
    public double TransitionStart { get; set; } = 2300;

    /// <summary>The Re from which it is turbulent.</summary>
    public double TransitionEnd { get; set; } = 4000;

    public PumpKind Pump { get; set; }

    /// <summary>The duty up to which nothing flows.</summary>
    public double DeadBand { get; set; } = 0.2;

    /// <summary>L/min that the pump's curve gives at full duty.</summary>
    public double MaxFlow { get; set; } = 3;

    /// <summary>The share of a centrifugal pump's losses, at full flow, that goes as the flow and not as its square.</summary>
    public double ViscousShare { get; set; }

    /// <summary>The duty above which the pump gains nothing.</summary>
    public double FlatAbove { get; set; } = 1;

    /// <summary>mL in plug flow between the exchanger and the outlet probe. At 0 it is a stirred 15 mL.</summary>
    public double Leg { get; set; }

    /// <summary>The share by which the meter reads high.</summary>
    public double MeterError { get; set; }

    /// <summary>L/min below which the meter's rotor stands still, and gives no pulses.</summary>
    public double MeterFloor { get; set; } = 0.15;

    /// <summary>The share by which each second's count may be off, either way.</summary>
    public double MeterJitter { get; set; }

    /// <summary>The duty that a pump at rest needs in order to start. Once it turns, it runs down to its dead band.</summary>
    public double BreakawayDuty { get; set; }

    /// <summary>L/min, once the pump has settled.</summary>
    public double FlowAt(double duty)
    {
        double useful = Min(duty, FlatAbove);
        if (useful <= DeadBand)
            return 0;
        if (Pump == PumpKind.Linear)
            return MaxFlow * (useful - DeadBand) / (1 - DeadBand);

        // Head goes as speed squared, the lift takes a fixed part of it, and friction the rest.
        double lift = DeadBand * DeadBand;
        double head = (useful * useful - lift) / (1 - lift);
        double squared = 1 - ViscousShare;
        return MaxFlow * (Sqrt(ViscousShare * ViscousShare / 4 + squared * head) - ViscousShare / 2) / squared;
    }
}
