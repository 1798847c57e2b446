namespace HxController.Control;

/// <summary>What drives the exchanger: inlets in °C, and flows in L/min.</summary>
internal sealed class Conditions
{
    public double HotIn { get; set; }

    public double ColdIn { get; set; }

    public double HotFlow { get; set; }

    public double ColdFlow { get; set; }

    public bool Counter { get; set; }
}

/// <summary>Which outlet is held, by which pump, and that pump's working range.</summary>
internal sealed class Pairing(bool hotOutlet, bool hotPump, double minDuty, double maxDuty)
{
    public bool HotOutlet { get; } = hotOutlet;

    public bool HotPump { get; } = hotPump;

    public double MinDuty { get; } = minDuty;

    public double MaxDuty { get; } = maxDuty;

    /// <summary>Both outlets rise with the hot flow and fall with the cold, except where a side turns turbulent.</summary>
    public double Direction => HotPump ? 1 : -1;
}
