using System.Text;
using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Tests.Support;

/// <summary>The firmware on the virtual rig, as tests like to speak of it.</summary>
internal static class TestRig
{
    public static Simulation New(RigSettings? settings = null, IMqttConnection? mqtt = null, double probeError = 0)
    {
        settings ??= new RigSettings();
        var rig = new Simulation(
            settings,
            new VirtualBench(settings, new RigBuild { ProbeError = probeError }, seed: 7),
            mqtt: mqtt
        );
        rig.Step();
        return rig;
    }

    /// <summary>The firmware knows of this build only what its owner would have told it.</summary>
    public static Simulation Built(RigBuild build, string command)
    {
        RigSettings settings = build.Settings();
        var rig = new Simulation(settings, new VirtualBench(settings, build, seed: 7));
        rig.Step();
        rig.Do(command);
        return rig;
    }

    /// <summary>The typical build, with probes that have no offset.</summary>
    public static RigBuild Typical(Action<RigBuild>? change = null)
    {
        var build = RigBuild.Typical();
        build.ProbeError = 0;
        change?.Invoke(build);
        return build;
    }

    /// <summary>Runs on, and notes something after each second.</summary>
    public static List<T> Record<T>(this Simulation rig, int seconds, Func<T> note)
    {
        List<T> notes = [];
        for (int second = 0; second < seconds; second++)
        {
            rig.Step();
            notes.Add(note());
        }

        return notes;
    }

    public static Simulation Running(RigSettings? settings = null, int seconds = 200)
    {
        Simulation rig = New(settings);
        rig.Do("""{"mode":"auto"}""");
        rig.Run(seconds);
        return rig;
    }

    /// <summary>Sends a command, ticks once, and gives the refusal if there was one.</summary>
    public static string? Try(this Simulation rig, string json)
    {
        Ticket ticket = rig.Submit(json);
        rig.Step();
        Assert.True(ticket.IsDone);
        return ticket.Error;
    }

    public static void Do(this Simulation rig, string json) => Assert.Null(rig.Try(json));

    public static string[] FaultNames(this Simulation rig) =>
        [
            .. Enumerable
                .Range(0, Faults.Count)
                .Select(index => (Fault)index)
                .Where(fault => Faults.Has(rig.Sample.Faults, fault))
                .Select(Faults.Name),
        ];

    public static double Value(this Simulation rig, Field field) => rig.Sample[field].Value;

    /// <summary>How many seconds pass until the condition holds.</summary>
    public static int SecondsUntil(this Simulation rig, Func<bool> condition, int limit = 2000)
    {
        int seconds = 0;
        for (; !condition(); seconds++)
        {
            Assert.True(seconds < limit, "It never happened.");
            rig.Step();
        }

        return seconds;
    }

    /// <summary>Judged at the ports: duty 0, supply off, valves not driven. And the mode is off.</summary>
    public static bool IsSafe(this Simulation rig) => rig.Sample.Mode == Mode.Off && rig.OutputsAreOff();

    public static bool OutputsAreOff(this Simulation rig) =>
        rig.Bench.Wiring is var wiring
        && wiring.Signal(Side.Hot) == 0
        && wiring.Signal(Side.Cold) == 0
        && !wiring.IsHigh(Pin.PumpSupply)
        && !wiring.IsHigh(Pin.ValvesToCounter)
        && !wiring.IsHigh(Pin.ValvesToParallel);

    public static void Press(this Simulation rig, params Pin[] buttons)
    {
        foreach (Pin button in buttons)
        {
            rig.Screen();
            foreach (bool high in new[] { false, false, true, true })
            {
                rig.Bench.Wiring.Write(button, high);
                rig.Firmware.Panel.Step();
            }

            rig.Step();
        }
    }

    public static string Screen(this Simulation rig)
    {
        for (int step = 0; step < 7; step++)
            rig.Firmware.Panel.Step();
        return string.Join('\n', Enumerable.Range(0, 4).Select(rig.Bench.Lcd.Line));
    }

    public static void Choose(this Simulation rig, string item)
    {
        rig.Press(Pin.ButtonOk);
        for (int presses = 0; !rig.Screen().Contains(">" + item, StringComparison.Ordinal); presses++)
        {
            Assert.True(presses < 12, $"The menu has no {item}.");
            rig.Press(Pin.ButtonDown);
        }

        rig.Press(Pin.ButtonOk);
    }
}

/// <summary>An MQTT connection in memory.</summary>
internal sealed class FakeMqtt : IMqttConnection
{
    private MessageHandler? handler;

    public bool IsReachable { get; set; } = true;

    public Action? OnConnect { get; set; }

    public int Connects { get; private set; }

    public List<(string Topic, byte[] Payload, bool Retain)> Sent { get; } = [];

    public bool IsConnected => handler != null && IsReachable;

    public List<string> On(string leaf) =>
        [
            .. Sent.Where(message => message.Topic.EndsWith("/" + leaf, StringComparison.Ordinal))
                .Select(message => Encoding.UTF8.GetString(message.Payload)),
        ];

    public void Connect(RigSettings settings, string willTopic, string[] subscriptions, MessageHandler received)
    {
        OnConnect?.Invoke();
        Connects++;
        handler = IsReachable ? received : throw new IOException("unreachable");
    }

    public void Publish(string topic, byte[] payload, bool retain) => Sent.Add((topic, payload, retain));

    public void Deliver(string topic, string payload, bool retained = false) =>
        handler?.Invoke(topic, Encoding.UTF8.GetBytes(payload), retained);

    public void Close() => handler = null;
}
