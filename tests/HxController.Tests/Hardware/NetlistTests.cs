using System.Text.RegularExpressions;
using HxController.Firmware;

namespace HxController.Tests.Hardware;

/// <summary>The firmware, the schematic, the tables, the parts lists and the board, each against the netlist.</summary>
public sealed class NetlistTests
{
    private const string Python = "/usr/bin/python3";

    private static readonly string Board = Repo.PathOf("hardware/reference/board/carrier.kicad_pcb");
    private static readonly string Script = Repo.PathOf("hardware/reference/board/gerbers.py");

    [Fact]
    public void Each_pin_of_the_firmware_is_on_the_net_of_its_name()
    {
        string NetOf(Pin pin) => pin is Pin.OneWireReceive or Pin.OneWireTransmit ? "OneWire" : pin.ToString();
        Assert.Equal(
            Enum.GetValues<Pin>().Select(pin => $"IO{(int)pin} {NetOf(pin)}").Order(),
            Netlist
                .Find("A1")
                .Nets.Where(pin => pin.Key.StartsWith("IO", StringComparison.Ordinal))
                .Select(pin => $"{pin.Key} {pin.Value}")
                .Order()
        );
    }

    // Pin 14 pulses as the chip starts, so like those from 34 it may only be an input.
    [Fact]
    public void No_pin_is_one_that_the_chip_needs_or_cannot_drive()
    {
        Pin[] inputs = [Pin.Dry, Pin.HotMeter, Pin.ColdMeter, Pin.StopReleased, Pin.ButtonOk];
        Assert.DoesNotContain(Enum.GetValues<Pin>(), pin => (int)pin is <= 3 or (>= 5 and <= 12) or (>= 15 and <= 17));
        Assert.Equal(inputs, Enum.GetValues<Pin>().Where(pin => (int)pin is 14 or >= 34));
    }

    [Fact]
    public void No_net_has_only_one_pin_and_no_logic_input_floats()
    {
        Assert.DoesNotContain(Netlist.Parts.SelectMany(part => part.Nets.Values).CountBy(net => net), net =>
            net.Value < 2
        );
        Assert.All("1 2 4 5 9 10 12 13".Split(' '), input => Assert.Contains(input, Netlist.Find("U2").Nets.Keys));
        Assert.All("1 3 5 9 11 13".Split(' '), input => Assert.Contains(input, Netlist.Find("U3").Nets.Keys));
    }

    [Fact]
    public void The_schematic_draws_every_part_and_joins_what_the_netlist_does()
    {
        var schematic = new Schematic();
        var nets = Netlist
            .Pins(Netlist.Parts)
            .Select(pin => pin.Split(' '))
            .GroupBy(pin => pin[1], pin => pin[0])
            .ToList();
        Assert.Equal(Netlist.Parts.Select(part => $"{part.Ref} {part.Value}").Order(), schematic.Labels);
        Assert.Equal(nets.Select(pins => string.Join(' ', pins.Order())).Order(), schematic.Nets);
        Assert.All(nets, net => Assert.Empty(schematic.NamesOn(net.First()).Except([net.Key])));
    }

    [Fact]
    public void The_table_of_connections_has_every_terminal()
    {
        string page = File.ReadAllText(Repo.PathOf("hardware/reference/circuit.md"));
        IEnumerable<string> listed =
            from row in Regex.Matches(page, @"(?m)^\| (J\d+) (\d) \| `(\w+)` \|")
            select $"{row.Groups[1]}.{row.Groups[2]} {row.Groups[3]}";
        Assert.Equal(Netlist.Pins(Netlist.Parts.Where(part => part.Ref[0] == 'J')), listed.Order());
    }

    [Fact]
    public void The_parts_list_has_each_part_once_with_its_value_and_in_the_right_number()
    {
        var rows = HardwareCsv.Read("reference/parts.csv").FindAll(row => row["refs"] != "");
        Assert.Equal(
            Netlist.Parts.Select(part => part.Ref).Order(),
            rows.SelectMany(row => row["refs"].Split(' ')).Order()
        );
        foreach (Dictionary<string, string> row in rows)
        {
            CircuitPart[] parts = Array.ConvertAll(row["refs"].Split(' '), Netlist.Find);
            Assert.Equal(parts.Length, row["quantity"].Number());
            Assert.All(parts.Where(part => part.Ref[0] != 'J'), part =>
                Assert.Matches($@"(^|[ ,]){Regex.Escape(part.Value)}\b", row["part"])
            );
        }
    }

    [Theory]
    [InlineData("reference")]
    [InlineData("starter")]
    [InlineData("two-probe")]
    public void Each_rig_costs_what_its_list_adds_up_to_and_each_number_has_a_source(string rig)
    {
        List<Dictionary<string, string>> parts = HardwareCsv.Read(rig + "/parts.csv");
        double total = parts.Sum(part => part["estimated USD"].Number());
        Assert.Contains(
            $"]({rig}/README.md) | ${Math.Round(total / 10) * 10} |",
            File.ReadAllText(Repo.PathOf("hardware/README.md"))
        );
        Assert.All(parts, part => Assert.Equal(part["maker's number"] == "", part["confirmed by"] == ""));
    }

    [Fact]
    public void The_board_has_the_netlists_parts_and_nets()
    {
        List<string> labels = [];
        List<string> pads = [];
        foreach (string footprint in File.ReadAllText(Board).Split("\n  (footprint ").Skip(1))
        {
            string Text(string kind) => Regex.Match(footprint, $@"\(fp_text {kind} ""(.*?)""").Groups[1].Value;
            if (Text("reference")[0] != 'H')
                labels.Add($"{Text("reference")} {Text("value")}");
            pads.AddRange(
                Regex
                    .Matches(footprint, @"\(pad ""(\w+)""[^\n]*\s+\(net \d+ ""(\w+)""")
                    .Select(pad => $"{Text("reference")}.{pad.Groups[1]} {pad.Groups[2]}")
            );
        }
        List<CircuitPart> fitted = Netlist.Parts.FindAll(part => part.IsOnBoard);
        Assert.Equal(fitted.Select(part => $"{part.Ref} {part.Value}").Order(), labels.Order());
        Assert.Equal(Netlist.Pins(fitted), pads.Order());
    }

    [Needs("kicad")]
    public async Task The_board_passes_its_design_rules_and_gives_its_Gerbers()
    {
        using var folder = new TempFolder();
        string board = CopyOfBoard(folder, text => text);
        Assert.Contains(
            "check is clean",
            await ChildProcess.RunAsync($"{Python} {Script} {folder.File("out")} {board}")
        );
        Assert.Equal(6, Directory.GetFiles(folder.File("out"), "*.g*").Length);
        Assert.Equal(2, Directory.GetFiles(folder.File("out"), "*.drl").Length);
    }

    [Needs("kicad")]
    public async Task A_board_that_lacks_some_tracks_gives_none()
    {
        using var folder = new TempFolder();
        string board = CopyOfBoard(folder, text => Regex.Replace(text, @"(?m)^  \(segment .*\(width 2\.2\).*\n", ""));
        var refused = await Assert.ThrowsAsync<InvalidOperationException>(() =>
            ChildProcess.RunAsync($"{Python} {Script} {folder.File("out")} {board}")
        );
        Assert.Contains("not clean", refused.Message);
        Assert.Empty(Directory.GetFiles(folder.File("out"), "*.g*"));
    }

    // KiCad writes files of its own beside a board that it opens.
    private static string CopyOfBoard(TempFolder folder, Func<string, string> change)
    {
        File.Copy(Path.ChangeExtension(Board, "kicad_pro"), folder.File("carrier.kicad_pro"));
        return folder.Write("carrier.kicad_pcb", change(File.ReadAllText(Board)));
    }
}
