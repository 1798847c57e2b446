using HxController.Thermal;

namespace HxController.Protocol;

/// <summary>
/// The values up to <see cref="ValvesStuck"/> are bit positions in the stored run state, so new faults go at the end,
/// before <see cref="FirstProbe"/>.
/// </summary>
internal enum Fault
{
    OverTemperature,
    ProbeLost,
    HotNoFlow,
    ColdNoFlow,
    SettingsLost,
    ControlFailed,
    ControlStalled,
    EmergencyStop,
    StoppedWhileRunning,
    HotMeterNoise,
    ColdMeterNoise,
    NewProbe,
    NetworkDown,
    NetworkStuck,
    DisplayFailed,
    DisplayStuck,
    StorageFailed,
    ProbeFalse,
    Leak,
    LeaseExpired,
    ResumeGivenUp,
    FlowWhileOff,
    NoHeatMoves,
    ValvesStuck,
    HeatImbalance,
    HotFlowBelowRange,
    ColdFlowBelowRange,
    StatedFlowMissing,
    HotMeterSuspect,
    ColdMeterSuspect,

    /// <summary>From here on, one fault for each role and <see cref="ProbeProblem"/>.</summary>
    FirstProbe,
}

/// <summary>Why a role has no reading, or one that is not believed.</summary>
internal enum ProbeProblem
{
    Unassigned,
    Missing,
    Shorted,
    Open,
    Reset,
    Unreadable,
    Astray,
    Frozen,
    Swapped,
    None,
}

/// <summary>Which faults stop the rig and which latch, and each fault's name and words.</summary>
internal static class Faults
{
    public const int Count = (int)Fault.FirstProbe + 4 * ProblemCount;

    /// <summary>The faults that hold the rig safe.</summary>
    public static readonly FaultSet Stopping = LatchedStops().With(Fault.EmergencyStop);

    /// <summary>The faults that stay until they are cleared, over a restart too.</summary>
    public static readonly FaultSet Latching = LatchedStops().With(Fault.StoppedWhileRunning).With(Fault.ResumeGivenUp);

    private const int ProblemCount = (int)ProbeProblem.None;

    public static Fault Of(ProbeRole role, ProbeProblem problem) =>
        (Fault)((int)Fault.FirstProbe + (int)role * ProblemCount + (int)problem);

    public static string Name(Fault fault) => Part(fault, 0);

    /// <summary>At most 20 ASCII characters: one line of the panel.</summary>
    public static string Headline(Fault fault) => Part(fault, 1);

    /// <summary>What to do about it.</summary>
    public static string Advice(Fault fault) => Part(fault, 2);

    private static FaultSet LatchedStops() =>
        FaultSet
            .Of(Fault.OverTemperature)
            .With(Fault.ProbeLost)
            .With(Fault.HotNoFlow)
            .With(Fault.ColdNoFlow)
            .With(Fault.SettingsLost)
            .With(Fault.ControlFailed)
            .With(Fault.ControlStalled)
            .With(Fault.ProbeFalse)
            .With(Fault.Leak);

    // Literals in a switch stay in flash; a table of them would live on the heap.
    private static string Part(Fault fault, int part) =>
        (
            fault switch
            {
                Fault.OverTemperature => "overTemperature|Water too hot|Check the bath, let it cool 3 K, then clear.",
                Fault.ProbeLost => "probeLost|Needed probe lost|Check the probe's wiring, then clear.",
                Fault.HotNoFlow => "hotNoFlow|No hot flow|Check the water level, hoses and meter, then clear.",
                Fault.ColdNoFlow => "coldNoFlow|No cold flow|Check the water level, valves and meter, then clear.",
                Fault.SettingsLost =>
                    "settingsLost|Settings lost|Defaults are in use. Set the rig up again, then clear.",
                Fault.ControlFailed => "controlFailed|Control failed|The firmware restarted itself. Clear to go on.",
                Fault.ControlStalled =>
                    "controlStalled|Control stalled|The board froze for some seconds. Clear to go on.",
                Fault.EmergencyStop => "emergencyStop|Emergency stop|Release the button, then start again.",
                Fault.StoppedWhileRunning =>
                    "stoppedWhileRunning|Stopped in mid-run|Power failed or the board froze. Clear to dismiss.",
                Fault.HotMeterNoise => "hotMeterNoise|Hot meter noisy|False pulses were ignored. Check its cable.",
                Fault.ColdMeterNoise => "coldMeterNoise|Cold meter noisy|False pulses were ignored. Check its cable.",
                Fault.NewProbe => "newProbe|New probe found|Warm it in your hand, and name it.",
                Fault.NetworkDown => "networkDown|No network|Control goes on. Check Wi-Fi and the broker.",
                Fault.NetworkStuck => "networkStuck|Network stuck|Control goes on. It will try afresh.",
                Fault.DisplayFailed => "displayFailed|Display failed|Check its wiring and I2C address.",
                Fault.DisplayStuck => "displayStuck|Display stuck|Check its wiring. Restart when convenient.",
                Fault.StorageFailed => "storageFailed|Cannot save|The flash refused a write. Changes may be lost.",
                Fault.ProbeFalse => "probeFalse|Impossible readings|Check the probes and the flow, then clear.",
                Fault.Leak => "leak|Leak|Find the leak, dry the sensor, then clear.",
                Fault.LeaseExpired => "leaseExpired|Experiment lost|Its monitor fell silent, so the pumps stopped.",
                Fault.ResumeGivenUp =>
                    "resumeGivenUp|Restarts as it pumps|It resumed 3 times. Check the supply, then clear.",
                Fault.FlowWhileOff => "flowWhileOff|Flow with pump off|Look for a siphon, or hum on a meter's wire.",
                Fault.NoHeatMoves => "noHeatMoves|No heat moves|A pump may be dry. Check that both streams flow.",
                Fault.ValvesStuck =>
                    "valvesStuck|Valves did not move|The flow is not as shown. Check valves and relays.",
                Fault.HeatImbalance => "heatImbalance|Heat balance is off|Check, in order: the flows, then the probes.",
                Fault.HotFlowBelowRange =>
                    "hotFlowBelowRange|Hot flow too low|It is below the meter's range. Control goes on.",
                Fault.ColdFlowBelowRange =>
                    "coldFlowBelowRange|Cold flow too low|It is below the meter's range. Control goes on.",
                Fault.StatedFlowMissing =>
                    "statedFlowMissing|Stated flow missing|Open the tap, or correct the stated flow.",
                Fault.HotMeterSuspect =>
                    "hotMeterSuspect|Check the hot meter|Its flow is out of range. Check its factor and cable.",
                Fault.ColdMeterSuspect =>
                    "coldMeterSuspect|Check the cold meter|Its flow is out of range. Check its factor and cable.",
                >= Fault.FirstProbe => ProbeText((int)fault - (int)Fault.FirstProbe),
                _ => throw new System.ArgumentOutOfRangeException(nameof(fault)),
            }
        ).Split('|')[part];

    private static string ProbeText(int index)
    {
        int role = index / ProblemCount;
        string[] parts = (
            (ProbeProblem)(index % ProblemCount) switch
            {
                ProbeProblem.Unassigned => "Unassigned|not named|Warm that probe in your hand, and name it.",
                ProbeProblem.Missing => "Missing|missing|No probe answers. Check the bus and its pull-up.",
                ProbeProblem.Shorted => "Shorted|shorted|The data line is shorted to ground.",
                ProbeProblem.Open => "Open|unplugged|The probe does not answer. Check its cable.",
                ProbeProblem.Reset => "Reset|was reset|The probe lost power. Check its 3.3 V wire.",
                ProbeProblem.Astray => "Astray|reads low|It may be out of the water. Check its tee.",
                ProbeProblem.Frozen => "Frozen|is stuck|It does not respond. Check its tee, or replace it.",
                ProbeProblem.Swapped => "Swapped|swapped|Two probes seem swapped. Name them again.",
                _ => "Unreadable|unreadable|Its answers are garbled. Check its cable.",
            }
        ).Split('|');
        return Names.Roles[role] + parts[0] + "|" + Words.Role((ProbeRole)role) + " " + parts[1] + "|" + parts[2];
    }
}
