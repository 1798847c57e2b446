using System.Collections.Concurrent;
using System.Diagnostics;
using HxController.Firmware;
using HxController.Monitor.Mqtt;
using HxController.VirtualRig;

namespace HxController.Monitor.Simulated;

/// <summary>A virtual rig running against the wall clock, with its network on a thread of its own, as on the board.</summary>
internal sealed class RunningRig : IClock, IDisposable
{
    public const double SlowestSpeed = 0.5,
        FastestSpeed = 200;

    private readonly Stopwatch wall = Stopwatch.StartNew();
    private readonly ConcurrentQueue<Action<Simulation>> requests = new();
    private readonly AutoResetEvent ticked = new(false);
    private readonly Thread[] threads;
    private volatile bool stopped;

    public RunningRig(string name, RigBuild build, int seed, double speed, BrokerAddress broker)
    {
        Name = name;
        Speed = speed;
        Connection = new PcMqttConnection(broker);
        var settings = new RigSettings { Rig = name };
        Simulation = new Simulation(
            settings,
            new VirtualBench(settings, build, seed),
            Random.Shared.Next(),
            Connection,
            this
        );
        Simulation.Submit("""{"mode":"auto","target":40}""");
        threads = [new Thread(RunWater) { IsBackground = true }, new Thread(RunNetwork) { IsBackground = true }];
        foreach (Thread thread in threads)
            thread.Start();
    }

    public string Name { get; }

    /// <summary>Simulated seconds in a real one.</summary>
    public double Speed { get; set; }

    public Simulation Simulation { get; }

    public PcMqttConnection Connection { get; }

    public long Milliseconds => wall.ElapsedMilliseconds;

    /// <summary>Does something to the bench, between two ticks.</summary>
    public void Request(Action<Simulation> change) => requests.Enqueue(change);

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
        foreach (Thread thread in threads)
            thread.Join();
        Connection.Dispose();
        ticked.Dispose();
    }

    private void RunWater()
    {
        double owed = 0.9,
            last = 0;
        while (!stopped)
        {
            Thread.Sleep(Speed > 2 ? 15 : 60);
            double now = wall.Elapsed.TotalSeconds;

            // After the PC has slept, or where it cannot keep up, simulated time is simply slower.
            owed = Math.Min(owed + (now - last) * Speed, 1 + Speed / 4);
            last = now;
            while (requests.TryDequeue(out Action<Simulation>? change))
                change(Simulation);
            for (; owed >= 1; owed--)
            {
                Simulation.Step();
                ticked.Set();
            }

            Simulation.Firmware.Panel.Step();
        }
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
