using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>The temperatures in °C, the duties and the flows at one time, with a value for each.</summary>
internal sealed class ProcessValues
{
    public double HotIn;
    public double HotOut;
    public double ColdIn;
    public double ColdOut;
    public double HotDuty;
    public double ColdDuty;

    /// <summary>L/min, or 0 where no meter measures it steadily and within its range.</summary>
    public double HotFlow;

    public double ColdFlow;

    /// <summary>K between the inlets.</summary>
    public double Span => HotIn - ColdIn;

    /// <summary>Both flows are known from meters.</summary>
    public bool IsMetered => HotFlow > 0 && ColdFlow > 0;

    public double Outlet(Side side) => side == Side.Hot ? HotOut : ColdOut;

    public double Duty(Side side) => side == Side.Hot ? HotDuty : ColdDuty;

    public double Flow(Side side) => side == Side.Hot ? HotFlow : ColdFlow;

    /// <summary>K by which the hot stream cools, or the cold stream warms.</summary>
    public double Change(Side side) => side == Side.Hot ? HotIn - HotOut : ColdOut - ColdIn;

    /// <summary>One step of a low-pass filter. A flow that comes or goes is taken as it is.</summary>
    public void MoveTowards(ProcessValues other, double share)
    {
        HotIn += share * (other.HotIn - HotIn);
        HotOut += share * (other.HotOut - HotOut);
        ColdIn += share * (other.ColdIn - ColdIn);
        ColdOut += share * (other.ColdOut - ColdOut);
        HotDuty += share * (other.HotDuty - HotDuty);
        ColdDuty += share * (other.ColdDuty - ColdDuty);
        HotFlow = HotFlow > 0 && other.HotFlow > 0 ? HotFlow + share * (other.HotFlow - HotFlow) : other.HotFlow;
        ColdFlow = ColdFlow > 0 && other.ColdFlow > 0 ? ColdFlow + share * (other.ColdFlow - ColdFlow) : other.ColdFlow;
    }

    public ProcessValues Copy() => (ProcessValues)MemberwiseClone();
}
