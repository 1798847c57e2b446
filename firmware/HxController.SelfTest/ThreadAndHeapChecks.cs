using System;
using System.Threading;
using HxController.Control;
using HxController.Firmware;
using HxController.Protocol;
using HxController.Thermal;
using HxController.VirtualRig;

namespace HxController.SelfTest;

/// <summary>What means something only on the interpreter: its threads and its heap.</summary>
internal static class ThreadAndHeapChecks
{
    private const int HeapLimit = 32 * 1024;

    // About what a board without PSRAM can spare.
    private const int BacklogBytes = 7000;
    private const int Hour = 3600;

    public static void Threads(CheckRunner checks)
    {
        var bench = new VirtualBench(new RigSettings(), AsBuiltRig.Typical(), seed: 1);
        var power = new RestartCounter();
        var wall = new WallClock();
        var rig = new RigFirmware(
            bench.Ports(),
            new HostServices(1, wall, power),
            new SettingsStore(new MemoryFiles())
        );
        var threads = new RigThreads(rig, wall, () =>
        {
            if (bench.Milliseconds == 2000)
                throw new InvalidOperationException("planted");
            bench.AdvanceOneSecond();
        });
        threads.Start();
        for (int waited = 0; waited < 200 && power.Restarts == 0; waited++)
            Thread.Sleep(100);
        threads.Stop();

        // Until they have woken and ended they hold the rig, which would spoil the measure of the heap.
        Thread.Sleep(2000);
        checks.That("the control thread ticks", rig.Status.Latest is { Seq: 1 });
        checks.That(
            "its exception is saved, and restarts the board",
            power.Restarts == 1 && RestartReasonFile.Read(bench.RunState) == "InvalidOperationException: planted"
        );
    }

    public static void Heap(CheckRunner checks)
    {
        var monitor = new AckingMonitor();
        var bench = new VirtualBench(new RigSettings(), AsBuiltRig.Typical(), seed: 1);
        long before = FreeHeap();
        long largest = 0;
        long early = 0;
        long late = 0;
        RigFirmware rig = Started(bench, monitor);
        for (int second = 0; second < 24 * Hour; second++)
        {
            monitor.IsReachable = second / Hour % 2 == 1;
            if (second % 600 == 0)
                monitor.Command(CommandFor(second / 600));
            if (second % 600 == 300)
                monitor.Command(second % 1200 == 300 ? "{\"target\":" : "{\"coldPump\":7}");
            bench.AdvanceOneSecond();
            rig.Control.Tick();
            rig.Network!.Step();
            rig.Panel.Step();
            rig.Usb!.Step();
            monitor.Acknowledge();
            if (second % 600 != 30)
                continue;
            long live = before - FreeHeap() - rig.Control.Backlog.HeapBytes;
            if (live > largest)
                largest = live;
            if (second < 4 * Hour && live > early)
                early = live;
            if (second >= 20 * Hour && live > late)
                late = live;
        }

        checks.That("live heap is at most " + largest.ToString() + " bytes", largest > 0 && largest < HeapLimit);

        // The numbers in the last sample and the last command's id gain a few digits in a day.
        checks.That("first four hours " + early.ToString() + ", last four " + late.ToString(), late <= early + 128);
        checks.That("still in control after a day", rig.Status.Latest is { Mode: Mode.Auto, Faults.IsEmpty: true });
    }

    // Two hours of different flows fill the fouling gauge with clean points. After that, two targets take turns.
    private static string CommandFor(int number)
    {
        string id = "{\"id\":\"" + number.ToString() + "\",";
        if (number >= FoulingEstimator.MostPoints)
            return id + "\"mode\":\"auto\",\"target\":" + (number % 2 == 0 ? "38}" : "42}");
        string hot = NumberText.Fixed(0.4 + 0.15 * (number % 4), 2);
        string cold = NumberText.Fixed(0.4 + 0.15 * (number / 4), 2);
        return id + "\"mode\":\"manual\",\"hotPump\":" + hot + ",\"coldPump\":" + cold + "}";
    }

    private static long FreeHeap() =>
#if RUNTIME_NATIVE
        nanoFramework.Runtime.Native.GC.Run(false);
#else
        throw new InvalidOperationException("build with -p:RuntimeNative=PATH to measure the heap");
#endif

    private static RigFirmware Started(VirtualBench bench, AckingMonitor monitor)
    {
        BenchHardware ports = bench.Ports();
        ports.FixedProbes = bench.ProbeCodes;
        var rig = new RigFirmware(
            ports,
            new HostServices(1, bench, new RestartCounter()) { Mqtt = monitor, Usb = monitor },
            new SettingsStore(new MemoryFiles())
        );
        rig.Control.Backlog.LimitTo(BacklogBytes);
        rig.Control.Commands.Submit(new RigCommand { Mode = Mode.Auto });
        return rig;
    }

    /// <summary>Stands in for the reset line.</summary>
    private sealed class RestartCounter : IPower
    {
        public int Restarts { get; private set; }

        public void Restart() => Restarts++;
    }

    /// <summary>The interpreter's own time.</summary>
    private sealed class WallClock : IClock
    {
        private readonly long start = DateTime.UtcNow.Ticks;

        public long Milliseconds => (DateTime.UtcNow.Ticks - start) / 10000;
    }
}
