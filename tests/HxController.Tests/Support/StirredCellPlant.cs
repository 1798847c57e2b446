using HxController.Simulation.Cosimulation;

namespace HxController.Tests.Support;

/// <summary>
/// The firmware on a plant that shares nothing with the virtual rig: five stirred cells a side in counterflow, with the
/// probes in the end cells, straight-line pumps and a bath that never moves. At duties of 0.55 its UA is 115 W/K.
/// </summary>
internal sealed class StirredCellPlant(RigSettings? settings = null)
{
    private const int Cells = 5;
    private const int Steps = 10;
    private const double Room = 22;
    private const double JoulesPerCellKelvin = 250;
    private const double WattsPerKelvinLitreAMinute = 69.5;
    private const double ProbeLag = 6;
    private const double LagInAir = 60;
    private const double DeadBand = 0.2;
    private const double TopFlow = 3;

    private readonly CosimulatedRig rig = new(settings ?? new RigSettings());
    private readonly double[] hot = [.. Enumerable.Repeat(Room, Cells)];
    private readonly double[] cold = [.. Enumerable.Repeat(Room, Cells)];
    private readonly double[] probes = [55, Room, 20, Room];
    private readonly bool[] isTurning = new bool[2];

    public Random Random { get; } = new(1);

    public List<Sample> Samples { get; } = [];

    public Sample Last => Samples[^1];

    public double ColdSupply { get; set; } = 20;

    /// <summary>The true temperature of the cold outlet.</summary>
    public double ColdOut => cold[0];

    /// <summary>The true L/min, by <see cref="Side"/>.</summary>
    public double[] Flows { get; } = new double[2];

    /// <summary>L/min in place of a pump's, by <see cref="Side"/>: a tap, or 0 for a dry pump.</summary>
    public double?[] GivenFlows { get; } = new double?[2];

    /// <summary>The duty that a pump at rest needs, by <see cref="Side"/>.</summary>
    public double[] BreakawayDuties { get; } = new double[2];

    public ProbeRole? InAir { get; set; }

    /// <summary>What a probe reports, given its own temperature.</summary>
    public Func<ProbeRole, double, double?> Probe { get; set; } = (_, celsius) => celsius;

    /// <summary>What a meter counts, given the true flow.</summary>
    public Func<Side, double, double> Meter { get; set; } = (_, flow) => flow;

    public string[] FaultNames => [.. SafetyTrials.NamesOf(Last.Faults)];

    public IEnumerable<string> AllFaultNames =>
        Samples.SelectMany(each => SafetyTrials.NamesOf(each.Faults)).Distinct();

    /// <summary>How many times a fault has appeared.</summary>
    public int WarningsBegun =>
        Samples.Zip(Samples.Skip(1), (before, after) => after.Faults.Except(before.Faults).ToArray().Length).Sum();

    public StirredCellPlant Run(int seconds, string? command = null)
    {
        for (int second = 0; second < seconds; second++)
            Step(second == 0 ? command : null);
        return this;
    }

    /// <summary>Fails unless the rig stops within the limit.</summary>
    public void RunUntilStopped(int limit, string? command = null)
    {
        Step(command);
        for (int second = 1; second < limit && Last.Mode != Mode.Off; second++)
            Step(null);
        Assert.Equal((Mode.Off, 0), (Last.Mode, Last[Field.HotPump].Or(0) + Last[Field.ColdPump].Or(0)));
    }

    private void Step(string? command)
    {
        Pump(Side.Hot);
        Pump(Side.Cold);
        for (int step = 0; step < Steps; step++)
            Exchange(1.0 / Steps);

        double[] water = [55, hot[^1], ColdSupply, cold[0]];
        for (int role = 0; role < probes.Length; role++)
            probes[role] +=
                InAir == (ProbeRole)role ? (Room - probes[role]) / LagInAir : (water[role] - probes[role]) / ProbeLag;

        var line = new CosimulationInput(
            [.. probes.Select((celsius, role) => Probe((ProbeRole)role, celsius))],
            [.. Flows.Select((flow, side) => (double?)Meter((Side)side, flow))],
            command
        );
        (Sample sample, string? refusal) = rig.Step(line);
        Assert.Null(refusal);
        Samples.Add(sample);
    }

    private void Pump(Side side)
    {
        int at = (int)side;
        double duty = Samples.Count == 0 ? 0 : Last[side.Pump()].Or(0);
        isTurning[at] = duty > DeadBand && (isTurning[at] || duty >= BreakawayDuties[at]);
        double wanted = GivenFlows[at] ?? (isTurning[at] ? TopFlow * (duty - DeadBand) / (1 - DeadBand) : 0);
        Flows[at] += 0.6 * (wanted - Flows[at]);
    }

    private void Exchange(double seconds)
    {
        static double Film(double flow) => 195 * Math.Pow(Math.Max(flow, 0.1), 0.6);
        double conductance = 1 / (1 / Film(Flows[0]) + 1 / Film(Flows[1])) / Cells;
        for (int cell = 0; cell < Cells; cell++)
        {
            double watts = conductance * (hot[cell] - cold[cell]);
            double hotInflow = cell == 0 ? 55 : hot[cell - 1];
            double coldInflow = cell == Cells - 1 ? ColdSupply : cold[cell + 1];
            hot[cell] +=
                (WattsPerKelvinLitreAMinute * Flows[0] * (hotInflow - hot[cell]) - watts)
                * seconds
                / JoulesPerCellKelvin;
            cold[cell] +=
                (WattsPerKelvinLitreAMinute * Flows[1] * (coldInflow - cold[cell]) + watts)
                * seconds
                / JoulesPerCellKelvin;
        }
    }
}
