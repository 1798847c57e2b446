using System.Xml.Linq;

namespace HxController.Tests.Hardware;

/// <summary>What schematic.svg joins, read as a person would: by where its wires touch, and by their names.</summary>
internal sealed class Schematic
{
    private readonly List<XElement> drawn =
    [
        .. XDocument.Load(Repo.PathOf("hardware/reference/schematic.svg")).Descendants(),
    ];
    private readonly Dictionary<string, string> joined = [];

    public Schematic()
    {
        List<string[]> wires = [.. OfClass("wire").Select(wire => wire.Attribute("points")!.Value.Split(' '))];
        List<string> places =
        [
            .. wires.SelectMany(wire => new[] { wire[0], wire[^1] }),
            .. OfClass("pin").Select(PlaceOf),
            .. Names.Select(name => name.Place),
        ];
        foreach (string[] wire in wires)
        foreach (
            string place in places.Where(place => wire.Zip(wire.Skip(1)).Any(run => IsOn(place, run.First, run.Second)))
        )
            Join(place, wire[0]);
        foreach ((string place, string net) in Names)
            Join(place, net);
    }

    /// <summary>Such as "R1 10k".</summary>
    public IEnumerable<string> Labels => OfClass("part").Select(label => label.Value).Distinct().Order();

    /// <summary>The pins of each net, as one line.</summary>
    public IEnumerable<string> Nets =>
        OfClass("pin")
            .GroupBy(pin => Root(PlaceOf(pin)), pin => pin.Attribute("id")!.Value)
            .Select(pins => string.Join(' ', pins.Order()))
            .Order();

    private IEnumerable<(string Place, string Net)> Names =>
        OfClass("net")
            .Concat(OfClass("ground"))
            .Select(name => (name.Attribute("data-at")!.Value, name.Value is "" ? "GND" : name.Value));

    /// <summary>The names that are written on a pin's net.</summary>
    public IEnumerable<string> NamesOn(string pin)
    {
        string root = Root(PlaceOf(OfClass("pin").Single(one => one.Attribute("id")!.Value == pin)));
        return Names.Select(name => name.Net).Distinct().Where(net => Root(net) == root);
    }

    private static string PlaceOf(XElement pin) => $"{pin.Attribute("cx")!.Value},{pin.Attribute("cy")!.Value}";

    // Wires run straight across or down.
    private static bool IsOn(string place, string from, string to) =>
        Enumerable
            .Range(0, 2)
            .All(axis =>
            {
                double Along(string point) => point.Split(',')[axis].Number();
                return (Along(place) - Along(from)) * (Along(place) - Along(to)) <= 0;
            });

    private IEnumerable<XElement> OfClass(string name) =>
        drawn.Where(element => element.Attribute("class")?.Value.Split(' ').Contains(name) == true);

    private string Root(string place) => joined.TryGetValue(place, out string? next) ? Root(next) : place;

    private void Join(string one, string other)
    {
        if (Root(one) != Root(other))
            joined[Root(one)] = Root(other);
    }
}
