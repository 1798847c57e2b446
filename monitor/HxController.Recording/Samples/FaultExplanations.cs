namespace HxController.Recording.Samples;

/// <summary>
/// Each fault in full sentences for the page: what the rig saw, what it did, and what to do. The board holds only the
/// short advice that fits its panel.
/// </summary>
internal static class FaultExplanations
{
    private const string Stopped = "The pumps were stopped.";
    private const string ThenClear = "and then press Clear faults.";
    private const string NameProbes = "Stop the rig, open Settings, and follow Name the probes.";

    public static string Of(Fault fault) =>
        fault switch
        {
            Fault.OverTemperature => $"A probe read above the Max temperature in Settings. {Stopped} "
                + $"Check the bath's thermostat, let the water cool to 3 K below that limit, {ThenClear}",
            Fault.ProbeLost => $"A temperature probe that the rig needs gave no reading for 5 s or more. {Stopped} "
                + $"Check the probe's cable, {ThenClear}",
            Fault.HotNoFlow => NoFlow("hot", "hoses"),
            Fault.ColdNoFlow => NoFlow("cold", "hoses and valves"),
            Fault.SettingsLost => "The board could not read its saved settings, so it uses the defaults and will not "
                + $"start the pumps. Enter your values again in Settings, {ThenClear}",
            Fault.ControlFailed => $"The board restarted after an error in its control software. {Stopped} "
                + "Press Clear faults, and start again. If it happens again, report it as a bug.",
            Fault.ControlStalled => $"The board's software froze for more than 4 s. {Stopped} "
                + "Press Clear faults, and start again. If it happens again, check the display's wiring and the network.",
            Fault.EmergencyStop => "The emergency stop button is pressed, or its circuit has no power. "
                + "The pumps cannot run. Release the button, then start again.",
            Fault.StoppedWhileRunning => "The board restarted while the pumps were running, because the power failed "
                + $"or the board froze. Check the power supply, {ThenClear}",
            Fault.HotMeterNoise => MeterNoise("hot"),
            Fault.ColdMeterNoise => MeterNoise("cold"),
            Fault.NewProbe => $"A temperature probe is connected, but the rig does not know its position. {NameProbes}",
            Fault.NetworkDown => "The board could not reach the monitor's MQTT broker. Control continues. "
                + "Check the Wi-Fi, and the broker's address in Settings.",
            Fault.NetworkStuck => "A network call on the board has not finished after 25 s. Control continues, "
                + "and the board will try to reconnect. If this stays, restart the rig.",
            Fault.DisplayFailed => "The rig's display does not answer, so its three buttons are ignored. "
                + "Control continues. Check its wiring, and the Display address in Settings.",
            Fault.DisplayStuck => "A write to the rig's display has not finished after 25 s. Control continues. "
                + "Check the display's wiring, and restart the rig when you can.",
            Fault.StorageFailed => "The board could not write to its flash memory, so recent changes may be lost "
                + "at a restart. Control continues. If this stays, flash the board again or replace it.",
            Fault.ProbeFalse => $"The temperatures cannot all be true, so the rig cannot trust its probes. {Stopped} "
                + $"Check that every probe is in place and that both streams flow, {ThenClear}",
            Fault.Leak =>
                $"The leak sensor is wet. {Stopped} Close the taps, find the leak, dry the sensor, {ThenClear}",
            Fault.LeaseExpired => $"The rig lost contact with the computer that was running an experiment. {Stopped} "
                + "Check the computer and the Wi-Fi, and then start the experiment again.",
            Fault.ResumeGivenUp => "The board restarted three times in a row soon after it started the pumps, "
                + $"so it now leaves them off. Check that the power supply is strong enough, {ThenClear}",
            Fault.FlowWhileOff => "A flow meter shows a flow while its pump is off; the drawing shows which. "
                + "If water runs by itself (a siphon), close its tap or lift the end of its return hose above the water. "
                + "If no water moves, the reading is false: move the meter's cable away from power cables. "
                + "This warning stops nothing, and ends by itself.",
            Fault.NoHeatMoves => "The inlets differ by more than 10 K, but neither stream changes temperature. "
                + "The rig keeps running. Check that water flows on both sides: a pump may be dry.",
            Fault.ValvesStuck => "The temperatures do not fit the arrangement shown, so the cold water may flow "
                + "in the other direction. The rig keeps running. Check the valves and their relays, or the cold hoses.",
            Fault.HeatImbalance => "The heat that the hot stream gives and the heat that the cold stream takes "
                + "do not agree, so ε, NTU and UA may be wrong. The rig keeps running. "
                + "Check both flows with a jug, and then check that each probe is in place.",
            Fault.HotFlowBelowRange => BelowRange("hot"),
            Fault.ColdFlowBelowRange => BelowRange("cold"),
            Fault.StatedFlowMissing => "The temperatures show much less flow on the side with no pump than the "
                + "Unpumped flow in Settings. The rig keeps running. Open the tap, or correct that setting.",
            Fault.HotMeterSuspect => MeterSuspect("hot"),
            Fault.ColdMeterSuspect => MeterSuspect("cold"),
            _ => OfProbe(fault),
        };

    private static string NoFlow(string side, string parts) =>
        $"The {side} pump was on, but a test showed that it moves no water. Any flow that its meter still shows is false. "
        + $"{Stopped} "
        + $"Check the water level, the pump, the {parts} and any flow meter, {ThenClear}";

    private static string MeterNoise(string side) =>
        $"The {side} flow meter gave pulses that the pump cannot explain, and the rig ignored them. "
        + "The rig keeps running. Check the meter's cable, and keep it away from the pumps' wires.";

    private static string BelowRange(string side) =>
        $"The {side} flow is too small for its meter to measure. Control continues. For ε and NTU, raise the flow.";

    private static string MeterSuspect(string side) =>
        $"The {side} flow meter reads above its range, or far too low for the pump's duty. The rig keeps running. "
        + "Measure the flow with a jug, and check the meter's cable and its factor in Settings.";

    private static (ProbeRole Role, ProbeProblem Problem) PartsOf(Fault probeFault) =>
        (
            from role in Enum.GetValues<ProbeRole>()
            from problem in Enum.GetValues<ProbeProblem>()
            where problem != ProbeProblem.None && Faults.Of(role, problem) == probeFault
            select (role, problem)
        ).Single();

    private static string OfProbe(Fault fault)
    {
        (ProbeRole role, ProbeProblem problem) = PartsOf(fault);
        string place = UserLabels.Role(role).ToLowerInvariant() + "let";
        string probe = $"The {place} probe";
        return problem switch
        {
            ProbeProblem.Unassigned => $"The rig does not know which probe is at the {place}. {NameProbes}",
            ProbeProblem.Missing =>
                "No temperature probe answers. Check the probes' data wire and its pull-up resistor.",
            ProbeProblem.Shorted => "The probes' data wire is shorted to ground. Check their cables.",
            ProbeProblem.Open => $"{probe} does not answer. Check its cable.",
            ProbeProblem.Reset => $"{probe} lost power for a moment. Check its 3.3 V wire.",
            ProbeProblem.Astray => $"{probe} reads lower than the other readings allow. "
                + "It may have fallen out of the water: put it back in place.",
            ProbeProblem.Frozen => $"{probe} kept the same reading when it should have changed. "
                + "Check that it is in place. If it is, replace it.",
            ProbeProblem.Swapped => $"{probe} seems to be swapped with another probe. {NameProbes}",
            _ => $"{probe} sends corrupt data. Check its cable, and keep it away from the pumps' wires.",
        };
    }
}
