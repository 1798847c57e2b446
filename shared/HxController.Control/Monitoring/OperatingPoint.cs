namespace HxController.Control;

/// <summary>What is measured of a running exchanger, in °C, L/min and W/K.</summary>
internal struct OperatingPoint
{
    public double HotIn;
    public double HotOut;
    public double ColdIn;
    public double ColdOut;
    public double HotFlow;
    public double ColdFlow;
    public double Effectiveness;
    public double Ua;
    public bool Counter;

    /// <summary>K between the inlets. An operating point exists only where this is above zero.</summary>
    public double Span => HotIn - ColdIn;
}
