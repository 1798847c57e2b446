using System.Text.RegularExpressions;
using HxController.Design;
using HxController.Lab.Runs;
using HxController.Monitor.Settings;
using HxController.Simulation.RealTime;
using MathNet.Numerics.RootFinding;

namespace HxController.Tests.Hardware;

/// <summary>The flows and the heat that the hardware pages state, worked out from their parts.</summary>
public sealed class HydraulicsTests
{
    // The pump: m at no flow, and L/min at no head, with a parabola between.
    private const double ShutOffHead = 5;
    private const double FreeFlow = 700 / 60.0;

    private const double Lift = 0.31;
    private const double FullFlow = 3;
    private const double Gravity = 9.81;

    private static readonly string Page = File.ReadAllText(Repo.PathOf("hardware/reference/README.md"));

    [Fact]
    public void The_page_gives_the_heads_and_flows_that_the_parts_do()
    {
        foreach (Side side in Enum.GetValues<Side>())
        {
            string flows = string.Join(" | ", new[] { 0.3, 0.4, 0.6 }.Select(duty => $"{Flow(side, duty):0.00}"));
            Assert.Contains($"| {side} | {Loss(side, FullFlow):0.0} | {Throttle(side):0.0} | {flows} |", Page);
        }
    }

    [Theory]
    [InlineData("Hot")]
    [InlineData("Cold")]
    public void The_pump_has_head_to_spare_and_the_virtual_rig_follows_it(string name)
    {
        Side side = Enum.Parse<Side>(name);
        Assert.True(Throttle(side) > 0.1 * ShutOffHead);
        foreach (double duty in new[] { 0.3, 0.35, 0.4, 0.5, 0.7, 1 })
            Check.Within(Flow(side, duty), VirtualRigDefinition.Reference.Build.Stream(side).FlowAt(duty), 0.05);
    }

    [Fact]
    public void The_page_gives_what_another_lift_does_to_the_least_flow()
    {
        string flows = string.Join(
            " | ",
            new[] { 0, 0.2, 0.31, 0.4, 0.5 }.Select(lift => $"{Flow(Side.Cold, 0.3, lift):0.00}")
        );
        Assert.Contains($"| {flows} |", Page);
    }

    [Fact]
    public void The_hose_that_is_bought_covers_the_hose_that_is_cut()
    {
        double cut =
            Regex.Matches(Page, @"(?m)^\| H\d+ \|.*\| (\d+) \|$").Sum(hose => hose.Groups[1].Value.Number()) / 100;
        double bought = HardwareCsv
            .Read("reference/parts.csv")
            .Single(part => part["part"].StartsWith("Hose, 10 mm", StringComparison.Ordinal))["quantity"]
            .Split(' ')[0]
            .Number();
        Assert.InRange(cut, 0.8 * bought, bought);
    }

    [Theory]
    [InlineData("reference", 1.0)]
    [InlineData("starter", 1.1)]
    public void Each_page_gives_the_NTU_and_the_gain_that_the_correlations_do(string preset, double hotFlow)
    {
        var pipe = PipeDimensions.Of(SettingsFile.AsBoardReads(RigPresets.SettingsOf(preset)));
        TwoStreamRating counter = pipe.Rate(Arrangement.Counter, 55, 20, hotFlow, 0.4);
        double gain = counter.Cold.Outlet - pipe.Rate(Arrangement.Parallel, 55, 20, hotFlow, 0.4).Cold.Outlet;
        string page = File.ReadAllText(Repo.PathOf($"hardware/{preset}/README.md")).ReplaceLineEndings(" ");
        string stated = Regex.Match(page, "NTU .*? K").Value;
        Assert.Equal($"{counter.Ntu:0.0} {gain:0.0}", string.Join(" ", Regex.Matches(stated, @"\d\.\d")));
    }

    private static double PumpHead(double duty, double flow) =>
        ShutOffHead * (duty * duty - Math.Pow(flow / FreeFlow, 2));

    // m that the throttle takes at full duty.
    private static double Throttle(Side side) => PumpHead(1, FullFlow) - Lift - Loss(side, FullFlow);

    private static double Flow(Side side, double duty, double lift = Lift)
    {
        double Spare(double flow) =>
            PumpHead(duty, flow) - lift - Loss(side, flow) - Throttle(side) * Math.Pow(flow / FullFlow, 2);
        return Spare(1e-6) <= 0 ? 0 : Bisection.FindRoot(Spare, 1e-6, FreeFlow, 1e-9);
    }

    // m of head, by Darcy's friction along each part and K times the velocity head at it.
    private static double Loss(Side side, double flow)
    {
        double celsius = side == Side.Hot ? 50 : 25;
        double Of(Dictionary<string, string> part)
        {
            (double bore, double core) = (part["bore mm"].Number() / 1000, part["core mm"].Number() / 1000);
            double velocity = flow / 60_000 / (Math.PI / 4 * (bore * bore - core * core));
            double reynolds = velocity * (bore - core) * Water.Density(celsius) / Water.Viscosity(celsius);
            double friction = Math.Max((core > 0 ? 96 : 64) / reynolds, 0.316 / Math.Pow(reynolds, 0.25));
            return (friction * part["length m"].Number() / (bore - core) + part["K"].Number())
                * velocity
                * velocity
                / (2 * Gravity);
        }
        return HardwareCsv.Read("reference/hydraulics.csv").Where(part => part["side"] == side.Name()).Sum(Of);
    }
}
