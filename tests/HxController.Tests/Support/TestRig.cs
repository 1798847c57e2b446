using System.Text;
using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Tests.Support;

/// <summary>The firmware on the virtual rig, as tests like to speak of it.</summary>
internal static class TestRig
{
    public static SimulatedRig New(RigSettings? settings = null, IMqttConnection? mqtt = null, double probeError = 0)
    {
        settings ??= new RigSettings();
        var rig = new SimulatedRig(
            settings,
            new VirtualBench(settings, new AsBuiltRig { ProbeError = probeError }, seed: 7),
            mqtt: mqtt
        );
        rig.Step();
        return rig;
    }

    /// <summary>The firmware knows of this build only what its owner would have told it.</summary>
    public static SimulatedRig Built(AsBuiltRig build, string command)
    {
        RigSettings settings = build.Settings();
        var rig = new SimulatedRig(settings, new VirtualBench(settings, build, seed: 7));
        rig.Step();
        rig.Do(command);
        return rig;
    }

    /// <summary>The typical build, with probes that have no offset.</summary>
    public static AsBuiltRig Typical(Action<AsBuiltRig>? change = null)
    {
        var build = AsBuiltRig.Typical();
        build.ProbeError = 0;
        change?.Invoke(build);
        return build;
    }

    /// <summary>Runs on, and notes something after each second.</summary>
    public static List<T> Record<T>(this SimulatedRig rig, int seconds, Func<T> note)
    {
        List<T> notes = [];
        for (int second = 0; second < seconds; second++)
        {
            rig.Step();
            notes.Add(note());
        }

        return notes;
    }

    public static SimulatedRig Running(RigSettings? settings = null, int seconds = 200)
    {
        SimulatedRig rig = New(settings);
        rig.Do("""{"mode":"auto"}""");
        rig.Run(seconds);
        return rig;
    }

    /// <summary>Sends a command, ticks once, and gives the refusal if there was one.</summary>
    public static string? Try(this SimulatedRig rig, string json)
    {
        PendingCommand ticket = rig.Submit(json);
        rig.Step();
        Assert.True(ticket.IsDone);
        return ticket.Error;
    }

    public static void Do(this SimulatedRig rig, string json) => Assert.Null(rig.Try(json));

    public static string[] FaultNames(this SimulatedRig rig) =>
        [
            .. Enumerable
                .Range(0, Faults.Count)
                .Select(index => (Fault)index)
                .Where(fault => rig.Sample.Faults.Has(fault))
                .Select(Faults.Name),
        ];

    public static VirtualProbe Probe(this SimulatedRig rig, ProbeRole role) => rig.Bench.Probes[(int)role];

    public static double Value(this SimulatedRig rig, Field field) => rig.Sample[field].Value;

    /// <summary>How many seconds pass until the condition holds.</summary>
    public static int SecondsUntil(this SimulatedRig rig, Func<bool> condition, int limit = 2000)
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
    public static bool IsSafe(this SimulatedRig rig) => rig.Sample.Mode == Mode.Off && rig.OutputsAreOff();

    public static bool OutputsAreOff(this SimulatedRig rig) =>
        rig.Bench.Wiring is var wiring
        && wiring.Signal(Side.Hot) == 0
        && wiring.Signal(Side.Cold) == 0
        && !wiring.IsHigh(Pin.PumpSupply)
        && !wiring.IsHigh(Pin.ValvesToCounter)
        && !wiring.IsHigh(Pin.ValvesToParallel);

    public static void Press(this SimulatedRig rig, params Pin[] buttons)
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

    public static string Screen(this SimulatedRig rig)
    {
        for (int step = 0; step < 7; step++)
            rig.Firmware.Panel.Step();
        return string.Join('\n', Enumerable.Range(0, 4).Select(rig.Bench.Lcd.Line));
    }

    public static void Choose(this SimulatedRig rig, string item)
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
