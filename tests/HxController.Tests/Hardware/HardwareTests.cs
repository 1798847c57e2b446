using System.Text.RegularExpressions;
using HxController.Firmware;

namespace HxController.Tests.Hardware;

/// <summary>The wiring and the circuit that hardware/ describes.</summary>
public sealed class HardwareTests
{
    private const double LastRise = 9;

    [Fact]
    public void The_pin_table_and_the_wiring_diagram_are_the_firmwares()
    {
        List<string[]> table = [.. Repo.Rows(Repo.PathOf("hardware/pins.csv"))];
        Assert.Equal(
            Enum.GetValues<Pin>().Select(pin => $"{pin} {(int)pin}"),
            table.Select(row => $"{row[0]} {row[1]}")
        );
        string diagram = File.ReadAllText(Repo.PathOf("hardware/wiring.svg"));
        Assert.All(table, row => Assert.Contains($">{row[1]}</text>", diagram));
        // Pin 14 pulses as the chip starts, so like those from 34 it may only be an input.
        Assert.DoesNotContain(table, row =>
            row[1].Number() is <= 3 or (>= 5 and <= 12) or (>= 15 and <= 17)
            || (row[1].Number() is 14 or >= 34 && row[2] != "in")
        );
    }

    [Needs("ngspice")]
    public async Task The_heartbeat_circuit_holds_the_pumps_on_and_cuts_them_within_5_s()
    {
        foreach (
            string corner in from stuck in new[] { 0, 1 }
            from c2 in new[] { "8u", "12u" }
            from vcc in new[] { 3.15, 3.45 }
            select $"stuck={stuck} c2={c2} vcc={vcc} enable=1"
        )
        {
            Func<string, double> measured = await SimulateAsync(corner);
            Assert.True(measured("running") > 11.5, corner);

            // A rising edge is due every 2 s, and may be half a second late.
            Assert.InRange(measured("cut") - LastRise, 2.5, 5);
        }

        Assert.True((await SimulateAsync("stuck=0 c2=10u vcc=3.3 enable=0"))("highest") < 0.1);
    }

    private static async Task<Func<string, double>> SimulateAsync(string parameters)
    {
        using var folder = new TempFolder();
        string circuit = Regex.Replace(
            await File.ReadAllTextAsync(Repo.PathOf("hardware/heartbeat.cir")),
            @"(?m)^\.param .*",
            ".param " + parameters
        );
        string output = await Child.RunAsync($"ngspice -b {folder.Write("corner.cir", circuit)}");
        return name => Regex.Match(output, $@"(?m)^{name} += +(\S+)").Groups[1].Value.Number();
    }
}
