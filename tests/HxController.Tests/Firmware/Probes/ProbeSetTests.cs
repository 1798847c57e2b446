using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Tests.Firmware.Probes;

/// <summary>The probes on a bus that garbles single reads.</summary>
public sealed class ProbeSetTests
{
    private readonly VirtualBench bench = new(new RigSettings(), AsBuiltRig.Typical(), seed: 1);
    private readonly NoisyBus bus;
    private readonly ProbeSet probes;

    public ProbeSetTests()
    {
        bus = new NoisyBus(bench.OneWire);
        probes = new ProbeSet(bus);
        probes.Assign(bench.ProbeCodes, new RigSettings());
    }

    [Fact]
    public void With_15_percent_of_reads_garbled_no_probe_is_unread_for_long_and_a_tick_reads_five_times_at_most()
    {
        var random = new Random(1);
        bus.Garbles = () => random.NextDouble() < 0.15;
        int[] unreadFor = new int[4];
        int longest = 0;

        for (int second = 0; second < 3600; second++)
        {
            int before = bus.Reads;
            Tick();
            Assert.InRange(bus.Reads - before, 4, 5);
            for (int role = 0; role < 4; role++)
                longest = Math.Max(longest, unreadFor[role] = probes.Read(role).IsKnown ? 0 : unreadFor[role] + 1);
        }

        // With no second read, about 7 runs an hour would reach 4.
        Assert.InRange(longest, 2, 3);
    }

    [Fact]
    public void A_warning_begins_at_the_fourth_failure_in_a_row_and_ends_at_the_tenth_good_read()
    {
        const string Reads = "xxx.xxxx.....x..........";
        const string Warns = "       wwwwwwwwwwwwwwww ";
        Tick();

        string seen = string.Concat(
            Reads.Select(read =>
            {
                bench.Probes[(int)ProbeRole.ColdOut].Fault = read == 'x' ? ProbeFault.Garbled : ProbeFault.None;
                Tick();
                return probes.Faults.Has(Faults.Of(ProbeRole.ColdOut, ProbeProblem.Unreadable)) ? 'w' : ' ';
            })
        );

        Assert.Equal(Warns, seen);
    }

    [Fact]
    public void Only_a_role_that_the_rig_has_is_reported_as_not_named()
    {
        probes.Assign(["", "", "", bench.ProbeCodes[3]], new RigSettings { FittedProbes = FittedProbes.NoColdIn });

        Tick();

        Assert.Equal(["newProbe", "hotInUnassigned", "hotOutUnassigned"], probes.Faults.ToArray().Select(Faults.Name));
    }

    private void Tick()
    {
        probes.StartConversion(bench);
        bench.AdvanceOneSecond();
        probes.Collect(bench.Milliseconds, idle: false, seconds: 1);
    }

    /// <summary>Flips a bit in the first byte of some scratchpads.</summary>
    private sealed class NoisyBus(IOneWire bus) : IOneWire
    {
        private bool isFirstByte;

        public Func<bool> Garbles { get; set; } = () => false;

        public int Reads { get; private set; }

        public bool Reset() => isFirstByte = bus.Reset();

        public bool Write(byte value) => bus.Write(value);

        public byte Read()
        {
            bool isGarbled = isFirstByte && Garbles();
            Reads += isFirstByte ? 1 : 0;
            isFirstByte = false;
            return (byte)(bus.Read() ^ (isGarbled ? 4 : 0));
        }

        public byte[][] FindDevices() => bus.FindDevices();
    }
}
