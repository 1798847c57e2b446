using HxController.Firmware;
using HxController.Protocol;
using HxController.Thermal;
using HxController.VirtualRig;

namespace HxController.SelfTest;

/// <summary>The firmware on the virtual rig, from pumps off through control, a changeover and a lost probe.</summary>
internal static class ClosedLoopChecks
{
    public static void Run(CheckRunner checks)
    {
        SimulatedRig rig = NewRig();
        rig.Run(5);
        checks.That("pumps are off at power-up", rig.Sample.Mode == Mode.Off && !rig.Bench.Wiring.PumpsHavePower);

        Hold(checks, rig, "{\"mode\":\"auto\",\"target\":40}", "counterflow", 40);
        checks.That("steady, with an effectiveness", rig.Sample.Steady && rig.Sample.IsKnown(Field.Effectiveness));
        Hold(checks, rig, "{\"arrangement\":\"parallel\"}", "after a changeover", 40);
        checks.That(
            "no pump ran against closed valves",
            rig.Bench.Plant.DeadHeadSeconds == 0 && rig.Bench.Plant.ValvePosition == 0
        );
        Hold(checks, rig, "{\"target\":36,\"settings\":{\"controller\":\"pid\"}}", "plain PID", 36);

        checks.That("samples from the backlog are sent as they were live", ResendsTheSame(rig));

        rig.Bench.Probes[(int)ProbeRole.ColdOut].Fault = ProbeFault.Unplugged;
        rig.Run(3);
        checks.That(
            "a lost probe is unknown, and the rig runs on",
            !rig.Sample.IsKnown(Field.ColdOut) && rig.Sample.Mode == Mode.Auto
        );
        rig.Run(2);
        checks.That("after 5 s the rig is safe", rig.Sample.Mode == Mode.Off && !rig.Bench.Wiring.PumpsHavePower);
        byte[] json = new SampleJson().Write(rig.Sample, 0, 0).ToArray();
        checks.That(Ascii.Text(json, 0, json.Length), JsonReader.Parse(json).Find("faults")![1].Text == "coldOutOpen");
        checks.PrintDigest();
    }

    public static void PanelAndSettings(CheckRunner checks)
    {
        SimulatedRig rig = NewRig();
        rig.Submit("{\"settings\":{\"length\":1.75,\"wifiSsid\":\"Caf\\u00e9\",\"hotPumpCurve\":[[0.3,0.4],[1,2.5]]}}");
        rig.Step();
        rig.PowerCycle();
        RigSettings settings = rig.Firmware.Status.Settings;
        checks.That(
            "settings survive a restart",
            settings.Length == 1.75 && settings.WifiSsid == "Café" && settings.PumpCurves[0][3] == 2.5
        );

        rig.Step();
        for (int press = 0; press < 4; press++)
        {
            rig.Bench.Wiring.Write(Pin.ButtonOk, press % 2 == 0);
            for (int step = 0; step < 8; step++)
                rig.Firmware.Panel.Step();
        }

        rig.Run(2);
        rig.Firmware.Panel.Step();
        checks.That(
            "the panel starts the rig: " + rig.Bench.Lcd.Line(3),
            rig.Bench.Lcd.Line(3) == "auto   40.0 counter "
        );
        checks.That("the panel has its own characters", rig.Bench.Lcd.Line(2)[0] == 'ε');
    }

    private static SimulatedRig NewRig() =>
        new(new RigSettings(), new VirtualBench(new RigSettings(), AsBuiltRig.Ideal(), seed: 1));

    private static void Hold(CheckRunner checks, SimulatedRig rig, string command, string what, double target)
    {
        rig.Submit(command);
        for (int second = 0; second < 400; second++)
        {
            rig.Step();
            checks.Digest(rig.Bench.Plant.Cold.Outlet);
        }

        checks.Near("cold outlet, " + what, rig.Sample[Field.ColdOut].Value, target, 0.2);
    }

    // One is unpacked and written over the last one's text, and the other is written afresh.
    private static bool ResendsTheSame(SimulatedRig rig)
    {
        Backlog backlog = rig.Firmware.Control.Backlog;
        var reader = new BacklogReader(backlog, rig.Bench);
        for (int trial = 0; trial < 5; trial++)
        {
            Sample sample = rig.Sample;
            rig.Run(2);
            byte[] old = reader.Resent(sample.Seq)!;
            byte[] live = new SampleJson()
                .Write(sample, backlog.Oldest, backlog.Dropped, rig.Bench.Milliseconds)
                .ToArray();
            if (Ascii.Text(old, 0, old.Length) != Ascii.Text(live, 0, live.Length))
                return false;
        }

        return true;
    }
}
