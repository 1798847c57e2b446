namespace HxController.Control;

/// <summary>What the cells run on: inlets in °C, capacity rates and UA in W/K, and heat capacities in J/K.</summary>
internal struct CellModelInputs
{
    public double HotIn;
    public double ColdIn;
    public double HotRate;
    public double ColdRate;
    public double Ua;
    public double HotHeatCapacity;
    public double ColdHeatCapacity;
    public bool Counter;
}
