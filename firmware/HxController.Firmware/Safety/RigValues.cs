using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>One stream's temperatures in °C, duty and flow, with a value for each. See <see cref="RecentReadings"/>.</summary>
internal sealed class StreamValues
{
    public double Inlet;
    public double Outlet;
    public double Duty;

    /// <summary>L/min, or 0 where no meter measures it steadily and within its range.</summary>
    public double Flow;

    /// <summary>One step of a low-pass filter. A flow that comes or goes is taken as it is.</summary>
    public void MoveTowards(StreamValues other, double share)
    {
        Inlet += share * (other.Inlet - Inlet);
        Outlet += share * (other.Outlet - Outlet);
        Duty += share * (other.Duty - Duty);
        Flow = Flow > 0 && other.Flow > 0 ? Flow + share * (other.Flow - Flow) : other.Flow;
    }
}

/// <summary>Both streams' values at one time.</summary>
internal sealed class RigValues
{
    public readonly StreamValues Hot = new();
    public readonly StreamValues Cold = new();

    /// <summary>K between the inlets.</summary>
    public double Span => Hot.Inlet - Cold.Inlet;

    public StreamValues Stream(Side side) => side == Side.Hot ? Hot : Cold;

    /// <summary>K by which the hot stream cools, or the cold stream warms.</summary>
    public double Change(Side side) => side == Side.Hot ? Hot.Inlet - Hot.Outlet : Cold.Outlet - Cold.Inlet;

    public void MoveTowards(RigValues other, double share)
    {
        Hot.MoveTowards(other.Hot, share);
        Cold.MoveTowards(other.Cold, share);
    }

    public RigValues Copy()
    {
        var copy = new RigValues();
        copy.MoveTowards(this, 1);
        return copy;
    }
}
