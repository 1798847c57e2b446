using System.Text.RegularExpressions;

namespace HxController.Tests.Hardware;

/// <summary>The pump switch in ngspice: as it is drawn, and with each of its parts open or shorted.</summary>
public sealed class PumpSwitchTests
{
    // V below which no pump turns.
    private const double Off = 1;

    private static readonly string Circuit = File.ReadAllText(Repo.PathOf("hardware/reference/pump-switch.cir"));
    private static readonly List<CircuitPart> Parts = Netlist.Parts.FindAll(part => part.Block == "switch");

    [Fact]
    public void The_circuit_has_the_netlists_parts()
    {
        string[] lines = Circuit.Replace("{10u*hold}", "10u").Split("netlist.csv.\n")[1].Split("\n\n")[0].Split('\n');
        Assert.Equal(Parts.Select(Element), lines, StringComparer.OrdinalIgnoreCase);
    }

    [Needs("ngspice")]
    public async Task It_starts_softly_holds_the_pumps_on_and_cuts_them_within_5_s()
    {
        foreach (
            string corner in from hold in new[] { 0.8, 1.2 }
            from logic in new[] { 3.15, 3.45 }
            from five in new[] { 4.8, 5.2 }
            select $"hold={hold} logic={logic} five={five}"
        )
        {
            Func<string, double> measured = await SimulateAsync(
                Regex.Replace(Circuit, @"(?m)^\.param .*", ".param " + corner)
            );
            Assert.True(measured("running") > 11.3, corner);
            Assert.All(["early", "disabled", "stopped"], name => Assert.True(measured(name) < Off, name));
            // The supply gives 5 A.
            Assert.InRange(measured("inrush"), 2, 4.5);
            // A rising edge is due every 2 s, and may be half a second late.
            Assert.InRange(measured("cutlow") - 3, 2.5, 5);
            Assert.InRange(measured("cuthigh") - 15, 2.5, 5);
        }
    }

    [Needs("ngspice")]
    public async Task No_single_fault_defeats_the_stop_and_the_page_lists_each_that_defeats_anything_else()
    {
        List<string> stop = [];
        List<string> heartbeat = [];
        List<string> enable = [];
        List<(string Name, string Circuit)> faults = [.. Parts.SelectMany(FaultsOf)];
        foreach ((string name, string circuit) in faults)
        {
            Func<string, double> measured = await SimulateAsync(circuit);
            stop.AddRange(measured("stopped") > Off ? [name] : []);
            heartbeat.AddRange(Math.Max(measured("stucklow"), measured("stuckhigh")) > Off ? [name] : []);
            enable.AddRange(measured("disabled") > Off ? [name] : []);
        }
        string page = File.ReadAllText(Repo.PathOf("hardware/reference/circuit.md"));
        Assert.Empty(stop);
        Assert.All(
            [
                $"| The heartbeat | {string.Join(", ", heartbeat)} |",
                $"| `PumpSupply` | {string.Join(", ", enable)} |",
                $"{faults.Count} single faults",
            ],
            row => Assert.True(page.Contains(row), row)
        );
    }

    private static string Node(string net) => net == "GND" ? "0" : net;

    // SPICE has its own order of pins.
    private static string Element(CircuitPart part)
    {
        string Nodes(params IEnumerable<string> pins) => string.Join(' ', pins.Select(pin => Node(part.Nets[pin])));
        return part switch
        {
            { Ref: ['R' or 'C', ..] } => $"{part.Ref} {Nodes("1", "2")} {part.Value}",
            { Ref: ['D', ..] } => $"{part.Ref} {Nodes("A", "K")} D{part.Value}",
            { Value: "2N3904" } => $"{part.Ref} {Nodes("C", "B", "E")} Q{part.Value}",
            _ => $"X{part.Ref} {Nodes(part.Nets.Keys)} {part.Value}",
        };
    }

    private static IEnumerable<(string Name, string Circuit)> FaultsOf(CircuitPart part)
    {
        string[] pins = [.. part.Nets.Keys];
        string Named(string which) => pins.Length == 2 ? part.Ref : $"{part.Ref} {which}";
        string With(string element) => Regex.Replace(Circuit, $@"(?m)^X?{part.Ref} .*$", element);
        string Shorted(string one, string other) =>
            $"\nRshort{one}{other} {Node(part.Nets[one])} {Node(part.Nets[other])} 0.05";

        foreach (string pin in pins.Length == 2 ? pins[..1] : pins)
            yield return (Named(pin) + " open", With(Element(part with { Nets = new(part.Nets) { [pin] = "loose" } })));
        foreach (
            (string one, string other) in pins.SelectMany((one, at) => pins.Skip(at + 1), (one, other) => (one, other))
                .Where(pair => CanShort(part, pair.one, pair.other))
        )
            yield return (Named($"{one}–{other}") + " shorted", With(Element(part) + Shorted(one, other)));
        if (part.Ref == "U1")
            yield return (
                "U1 with both outputs shorted to ground",
                With(Element(part) + Shorted("1", "4") + Shorted("7", "4"))
            );
    }

    // The stop's two contacts are separate blocks, and each can weld. Any two pins of another part can meet.
    private static bool CanShort(CircuitPart part, string one, string other) => part.Ref != "S1" || one[0] == other[0];

    private static async Task<Func<string, double>> SimulateAsync(string circuit)
    {
        using var folder = new TempFolder();
        string output = await ChildProcess.RunAsync($"ngspice -b {folder.Write("switch.cir", circuit)}");
        Assert.DoesNotContain("aborted", output);
        return name => Regex.Match(output, $@"(?m)^{name} += +(\S+)").Groups[1].Value.Number();
    }
}
