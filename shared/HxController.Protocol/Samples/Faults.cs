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

    /// <summary>What to do about it, in three lines of the panel.</summary>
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
                Fault.OverTemperature =>
                    "overTemperature|Water too hot|Cool the bath to 3 K below the limit, then clear.",
                Fault.ProbeLost => "probeLost|Probe reading lost|Check the probes' cables, then clear the fault.",
                Fault.HotNoFlow => "hotNoFlow|No hot flow|Check water level, pump, hoses and meter, then clear.",
                Fault.ColdNoFlow => "coldNoFlow|No cold flow|Check water level, pump, valves and meter, then clear.",
                Fault.SettingsLost =>
                    "settingsLost|Settings lost|Defaults are in use. Enter your settings again, then clear.",
                Fault.ControlFailed =>
                    "controlFailed|Control failed|The board restarted after an error. Clear, then start.",
                Fault.ControlStalled =>
                    "controlStalled|Control stalled|The board froze for over 4 s. Clear, then start again.",
                Fault.EmergencyStop => "emergencyStop|Emergency stop|Release the button, then start again.",
                Fault.StoppedWhileRunning =>
                    "stoppedWhileRunning|Run was interrupted|Power failed or the board froze. Check power, then clear.",
                Fault.HotMeterNoise =>
                    "hotMeterNoise|Hot meter noisy|False pulses were ignored. Check the meter's cable.",
                Fault.ColdMeterNoise =>
                    "coldMeterNoise|Cold meter noisy|False pulses were ignored. Check the meter's cable.",
                Fault.NewProbe => "newProbe|New probe found|It has no role yet. Stop, then choose Name probes.",
                Fault.NetworkDown => "networkDown|No network|Control continues. Check Wi-Fi and the MQTT broker.",
                Fault.NetworkStuck => "networkStuck|Network stuck|Control continues. The board will try to reconnect.",
                Fault.DisplayFailed => "displayFailed|Display failed|Check the display's wiring and I2C address.",
                Fault.DisplayStuck => "displayStuck|Display stuck|Check its wiring. Restart the board when you can.",
                Fault.StorageFailed =>
                    "storageFailed|Cannot save|A write to flash failed. Check the settings at restart.",
                Fault.ProbeFalse =>
                    "probeFalse|Impossible readings|Check that probes sit in flowing water, then clear.",
                Fault.Leak => "leak|Leak|Find the leak, dry the sensor, then clear.",
                Fault.LeaseExpired =>
                    "leaseExpired|Contact with PC lost|The experiment was stopped. Check the PC and Wi-Fi.",
                Fault.ResumeGivenUp =>
                    "resumeGivenUp|Repeated restarts|The board keeps restarting. Check power, then clear.",
                Fault.FlowWhileOff =>
                    "flowWhileOff|Flow with pump off|Look for a siphon, or electrical noise on a meter's cable.",
                Fault.NoHeatMoves =>
                    "noHeatMoves|No heat transfer|Neither stream changes temperature. Check both flows.",
                Fault.ValvesStuck =>
                    "valvesStuck|Valves may be stuck|The cold flow may run the wrong way. Check the valves.",
                Fault.HeatImbalance =>
                    "heatImbalance|Heat balance is off|Heat rates differ. Check the flows, then the probes.",
                Fault.HotFlowBelowRange =>
                    "hotFlowBelowRange|Hot flow very low|It is below the meter's range. Control continues.",
                Fault.ColdFlowBelowRange =>
                    "coldFlowBelowRange|Cold flow very low|It is below the meter's range. Control continues.",
                Fault.StatedFlowMissing =>
                    "statedFlowMissing|No sign of tap flow|Open the tap, or correct its flow in the settings.",
                Fault.HotMeterSuspect =>
                    "hotMeterSuspect|Check the hot meter|Its reading is out of range. Check its factor and cable.",
                Fault.ColdMeterSuspect =>
                    "coldMeterSuspect|Check the cold meter|Its reading is out of range. Check its factor and cable.",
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
                ProbeProblem.Unassigned =>
                    "Unassigned|not named|No probe has this role. Stop, then choose Name probes.",
                ProbeProblem.Missing => "Missing|missing|No probe answers. Check the data wire and its pull-up.",
                ProbeProblem.Shorted => "Shorted|shorted|The probe data wire is shorted to GND. Check the cables.",
                ProbeProblem.Open => "Open|unplugged|This probe does not answer. Check its cable.",
                ProbeProblem.Reset => "Reset|was reset|This probe lost power. Check its 3.3 V wire.",
                ProbeProblem.Astray => "Astray|reads low|The probe may be out of the water. Put it back, then clear.",
                ProbeProblem.Frozen => "Frozen|is stuck|Its value is frozen. Refit or replace the probe, then clear.",
                ProbeProblem.Swapped => "Swapped|swapped|Two probes seem to be swapped. Choose Name probes.",
                _ => "Unreadable|unreadable|This probe's data is corrupt. Check its cable.",
            }
        ).Split('|');
        return WireNames.Roles[role]
            + parts[0]
            + "|"
            + UserLabels.Role((ProbeRole)role)
            + " "
            + parts[1]
            + "|"
            + parts[2];
    }
}
