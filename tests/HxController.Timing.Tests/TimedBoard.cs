extern alias esp32;

using System.Text;
using HxController.Firmware;
using HxController.Thermal;
using HxController.VirtualRig;
using BoardSystem = esp32::HxController.Esp32.BoardSystem;
using FakeEsp32 = esp32::HxController.StandIns.FakeEsp32;
using Program = esp32::HxController.Esp32.Program;

// The stand-ins reach their chip through a static.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace HxController.Timing.Tests;

/// <summary>The board's Main and threads on a slow chip, with an as-built rig and a monitor that acks.</summary>
internal sealed class TimedBoard
{
    private const double MicrosecondsEach = 12;

    // The longest, which costs the most to send. A random one would make each run differ.
    private const int Boot = int.MaxValue;

    // Milliseconds, during which every thread halts. A tick makes 83 calls on the 1-Wire bus.
    private const double OneWireCall = 180.0 / 83;
    private const double FlashWrite = 100;
    private const double DisplayWrite = 2;
    private const double Collection = 10;

    // The control thread's other steps only look at the clock.
    private const int SmallestTick = 2000;
    private const double PulsesPerLitre = 5880;

    private readonly int[] countedAhead = new int[2];
    private readonly long[] shown = new long[2];
    private RigFirmware? rig;
    private bool heartbeat;

    public TimedBoard(bool simulates = false)
    {
        var build = AsBuiltRig.Typical();
        Chip = FakeEsp32.Current = new FakeEsp32(new VirtualBench(build.Settings(), build, seed: 1));
        Provision(simulates);
        Monitor = new FakeMonitor(Chip);
        Cpu.OnNative = TakeTime;
        Cpu.Start(() => Program.Assemble(new BoardSystem(), Boot, out rig).Start());
        Cpu.Start(Monitor.Serve);
    }

    public VirtualCpu Cpu { get; } = new(MicrosecondsEach);

    public FakeEsp32 Chip { get; }

    public FakeMonitor Monitor { get; }

    public Sample Sample => rig!.Status.Latest!;

    /// <summary>The milliseconds at which the heartbeat changed.</summary>
    public List<double> Beats { get; } = [];

    /// <summary>Of the water's steps while the firmware wanted the pumps' supply on, those in which it was cut.</summary>
    public int Lapses { get; private set; }

    public VirtualThread Control => Cpu.Threads.First(thread => thread.Priority == ThreadPriority.Highest);

    /// <summary>Each tick's instructions.</summary>
    public List<long> Ticks => Control.Steps.FindAll(step => step > SmallestTick);

    public long Instructions => Cpu.Threads.Sum(thread => thread.Instructions);

    public void Run(double seconds)
    {
        Cpu.Run(seconds);
        Assert.Empty(Cpu.Uncaught);
    }

    /// <summary>Sends a command that must be accepted, and runs on.</summary>
    public void Do(string command, double seconds)
    {
        Monitor.Replies.Clear();
        Monitor.Send(command);
        Run(seconds);
        Assert.Contains("\"ok\":true", Assert.Single(Monitor.Replies));
    }

    private void Provision(bool simulates)
    {
        IEnumerable<string> probes = WireNames.Roles.Zip(Chip.Bench.ProbeCodes, (role, rom) =>
            $"\"{role}Probe\":\"{rom}\""
        );
        string settings = $""" "rig":"lab","wifiSsid":"net","brokerAddress":"127.0.0.1",{string.Join(',', probes)}""";
        if (simulates)
            settings += ",\"simulate\":true";
        Chip.Flash.Write("provision.json", Encoding.UTF8.GetBytes("{\"v\":1,\"settings\":{" + settings + "}}"));
    }

    private void TakeTime(string member)
    {
        Cpu.Halt(
            member switch
            {
                "OneWireHost.TouchReset" or "OneWireHost.WriteByte" or "OneWireHost.ReadByte" => OneWireCall,
                "File.WriteAllBytes" => FlashWrite,
                "I2cDevice.Write" => DisplayWrite,
                "GC.Run" => Collection,
                _ => 0,
            }
        );
        VirtualThread.Uncounted(MoveTheWater);
    }

    private void MoveTheWater()
    {
        VirtualWiring wiring = Chip.Bench.Wiring;
        if (wiring.IsHigh(Pin.Heartbeat) != heartbeat)
            Beats.Add(Cpu.Milliseconds);
        heartbeat = wiring.IsHigh(Pin.Heartbeat);

        while (Chip.Bench.Milliseconds + VirtualBench.StepMilliseconds <= Cpu.Milliseconds)
        {
            Chip.Bench.AdvanceOneStep();
            if (wiring.IsHigh(Pin.PumpSupply) && !wiring.PumpsHavePower)
                Lapses++;
        }

        CountAhead(Side.Hot);
        CountAhead(Side.Cold);
    }

    // The water moves in steps, but a meter's pulses come evenly, and its count never falls.
    private void CountAhead(Side side)
    {
        double minutes = (Cpu.Milliseconds - Chip.Bench.Milliseconds) / 60_000;
        int ahead = (int)(Chip.Bench.Plant.Stream(side).Flow * minutes * PulsesPerLitre);
        int added = Math.Max(ahead - countedAhead[(int)side], (int)(shown[(int)side] - Chip.Bench.Read(side)));
        Chip.Bench.AddFalsePulses(side, added);
        countedAhead[(int)side] += added;
        shown[(int)side] = Chip.Bench.Read(side);
    }
}
