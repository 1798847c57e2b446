namespace HxController.Tests.Hardware;

/// <summary>One part of the reference rig's circuit, with the net on each pin that has one.</summary>
internal sealed record CircuitPart(
    string Ref,
    string Value,
    string Package,
    string Block,
    OrderedDictionary<string, string> Nets
)
{
    public bool IsOnBoard => Package != "off the board";
}

/// <summary>hardware/reference/netlist.csv, which every other picture of the circuit must agree with.</summary>
internal static class Netlist
{
    public static readonly List<CircuitPart> Parts = HardwareCsv
        .Read("reference/netlist.csv")
        .ConvertAll(row => new CircuitPart(
            row["ref"],
            row["value"],
            row["package"],
            row["block"],
            NetsIn(row["pins"])
        ));

    public static CircuitPart Find(string name) => Parts.Single(part => part.Ref == name);

    /// <summary>Such as "R1.2 GND", in order.</summary>
    public static List<string> Pins(IEnumerable<CircuitPart> parts) =>
        [.. parts.SelectMany(part => part.Nets, (part, pin) => $"{part.Ref}.{pin.Key} {pin.Value}").Order()];

    private static OrderedDictionary<string, string> NetsIn(string pins) =>
        new(pins.Split(' ').Select(pin => pin.Split('=')).Select(pin => KeyValuePair.Create(pin[0], pin[1])));
}
