using System.Collections.Concurrent;
using System.Diagnostics;
using HxController.Firmware;
using HxController.Lab.Experiments;
using HxController.Recording.Mqtt;
using HxController.VirtualRig;

namespace HxController.Simulation.RealTime;

/// <summary>
/// A virtual rig running against the wall clock, with its network on a thread of its own, as on the board.
/// </summary>
internal sealed class RealTimeVirtualRig : IClock, IVirtualRigControl, IDisposable
{
    public const double SlowestSpeed = 0.5;
    public const double FastestSpeed = 200;

    private const double CalibrationBathCelsius = 35;

    // K by which a tank may cool while the rig runs, before it is refilled with hot water.
    private const double TankCooling = 3;

    private readonly Stopwatch wall = Stopwatch.StartNew();
    private readonly ConcurrentQueue<Action<SimulatedRig>> requests = new();
    private readonly AutoResetEvent ticked = new(false);
    private readonly VirtualRigDefinition design;
    private readonly Task[] threads;
    private volatile bool stopped;

    public RealTimeVirtualRig(
        string name,
        VirtualRigDefinition design,
        int seed,
        double speed,
        BrokerAddress broker,
        TaskSupervisor? supervisor = null
    )
    {
        Name = name;
        Speed = speed;
        Connection = new PcMqttConnection(broker);
        this.design = design;
        RigSettings settings = design.Settings.Copy();
        settings.Rig = name;
        Simulation = new SimulatedRig(
            settings,
            new VirtualBench(settings, design.Build, seed),
            Random.Shared.Next(),
            Connection,
            this
        );
        Simulation.Submit(design.Start);
        supervisor ??= new TaskSupervisor(Console.Error, TimeProvider.System);
        threads =
        [
            supervisor.RunThreadAsync($"The simulation of {name}", FailurePolicy.ShutDown, RunSimulation),
            supervisor.RunThreadAsync($"The network of {name}", FailurePolicy.ShutDown, RunNetwork),
        ];
    }

    public string Name { get; }

    public double Speed { get; set; }

    public object? OtherTube =>
        Simulation.Firmware.Status.Settings.HasPipeOf(design.Settings) ? design.OtherTube : null;

    public IEnumerable<InjectableFault> InjectableFaults => InjectableFault.All.Where(fault => fault.AppliesTo(design));

    public SimulatedRig Simulation { get; }

    public PcMqttConnection Connection { get; }

    public long Milliseconds => wall.ElapsedMilliseconds;

    /// <summary>Does something to the bench, between two ticks.</summary>
    public void Request(Action<SimulatedRig> change) => requests.Enqueue(change);

    public void MoveProbes(bool intoBath) =>
        Request(simulation =>
        {
            foreach (VirtualProbe probe in simulation.Bench.Probes)
                probe.HeldAt = intoBath ? Reading.Of(CalibrationBathCelsius) : Reading.Unknown;
        });

    /// <summary>Down and up again, each for long enough to pass the debouncing.</summary>
    public void Press(Pin button) =>
        Request(simulation =>
        {
            foreach (bool high in (ReadOnlySpan<bool>)[false, false, true, true])
            {
                simulation.Bench.Wiring.Write(button, high);
                simulation.Firmware.Panel.Step();
            }
        });

    public void Stop() => stopped = true;

    public void Dispose()
    {
        Stop();
        Task.WaitAll(threads);
        Connection.Dispose();
        ticked.Dispose();
    }

    private void RunSimulation()
    {
        // Simulated seconds. The first tick is nearly due, so that a rig shows at once.
        double secondsDue = 0.9;
        double last = 0;
        while (!stopped)
        {
            Thread.Sleep(Speed > 2 ? 15 : 60);
            double now = wall.Elapsed.TotalSeconds;

            // After the PC has slept, or where it cannot keep up, simulated time is simply slower.
            secondsDue = Math.Min(secondsDue + (now - last) * Speed, 1 + Speed / 4);
            last = now;
            while (requests.TryDequeue(out Action<SimulatedRig>? change))
                change(Simulation);
            for (; secondsDue >= 1; secondsDue--)
            {
                Simulation.Step();
                TopUpTank();
                ticked.Set();
            }

            Simulation.Firmware.Panel.Step();
        }
    }

    private void TopUpTank()
    {
        WaterCircuit hot = Simulation.Bench.Plant.Hot;
        if (
            design.Build.Bath == BathKind.Tank
            && (Simulation.Sample.Mode == Mode.Off || hot.Inlet < hot.Supply - TankCooling)
        )
            hot.Inlet = hot.Supply;
    }

    private void RunNetwork()
    {
        while (!stopped)
        {
            Simulation.Firmware.Network!.Step();
            ticked.WaitOne(Speed > 2 ? 15 : 100);
        }
    }
}
