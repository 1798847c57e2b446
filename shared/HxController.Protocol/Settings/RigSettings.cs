using HxController.Thermal;

namespace HxController.Protocol;

/// <summary>Which streams have a pump.</summary>
internal enum FittedPumps
{
    Hot,
    Cold,
    Both,
}

/// <summary>Which probes there are. A bit is set for each inlet that has none: 1 for the hot, and 2 for the cold.</summary>
internal enum FittedProbes
{
    All,
    NoHotIn,
    NoColdIn,
    Outlets,
}

/// <summary>
/// Everything that makes one rig differ from another. The defaults are the reference rig. Once in use, an instance
/// never changes.
/// </summary>
internal sealed class RigSettings
{
    public const int Version = 1;

    private static string[] PumpChoices => ["hot", "cold", "both"];
    private static string[] ProbeChoices => ["all", "noHotIn", "noColdIn", "outlets"];
    private static string[] ValveChoices => ["motor", "hand"];

    public string Rig { get; set; } = "bench";

    public bool Simulate { get; set; }

    public double Length { get; set; } = 3;

    public double TubeInnerDiameter { get; set; } = 0.0083;

    public double TubeOuterDiameter { get; set; } = 0.0095;

    public double ShellDiameter { get; set; } = 0.014;

    public WallMaterial TubeMaterial { get; set; }

    public FittedPumps Pumps { get; set; } = FittedPumps.Both;

    /// <summary>L/min on the side that has no pump, where no meter tells; 0 is unknown.</summary>
    public double UnpumpedFlow { get; set; }

    public int PwmFrequency { get; set; } = 25000;

    public bool PwmInverted { get; set; }

    public double MinDuty { get; set; } = 0.3;

    public double MaxDuty { get; set; } = 1;

    /// <summary>By <see cref="Side"/>: duty, flow, duty, flow… Empty until measured.</summary>
    public double[][] PumpCurves { get; private set; } = [new double[0], new double[0]];

    public bool FlowMeters { get; set; } = true;

    /// <summary>By <see cref="Side"/>: pulses a litre.</summary>
    public double[] MeterFactors { get; private set; } = [5880, 5880];

    /// <summary>
    /// The share by which a meter may be off. A hall meter is this bad until its factor has been checked against a jug.
    /// </summary>
    public double MeterAccuracy { get; set; } = 0.15;

    public double MeterMinFlow { get; set; } = 0.3;

    public double MeterMaxFlow { get; set; } = 6;

    public bool HandValves { get; set; }

    public double ValveTravel { get; set; } = 8;

    /// <summary>The cold probes sit on the exchanger's ends, and are named as for counterflow.</summary>
    public bool ColdProbesSwap { get; set; }

    /// <summary>By <see cref="ProbeRole"/>: a ROM code, or empty.</summary>
    public string[] Probes { get; private set; } = ["", "", "", ""];

    /// <summary>By <see cref="ProbeRole"/>: K added to the reading.</summary>
    public double[] Offsets { get; private set; } = new double[4];

    public FittedProbes FittedProbes { get; set; }

    /// <summary>°C, in place of a reading where that inlet has no probe.</summary>
    public double StatedHotIn { get; set; } = 55;

    public double StatedColdIn { get; set; } = 20;

    public double MaxTemperature { get; set; } = 60;

    public double PrimeTime { get; set; } = 20;

    public bool Resume { get; set; }

    public ControllerKind Controller { get; set; }

    /// <summary>
    /// The UA factor when the tube was last said to be clean. Only a record: it is the saying that counts.
    /// </summary>
    public double CleanUaFactor { get; set; } = 1;

    public double Kp { get; set; } = 0.02;

    public double Ki { get; set; } = 0.0008;

    public double Kd { get; set; } = 0.04;

    public bool Display { get; set; } = true;

    public int DisplayAddress { get; set; } = 0x27;

    public string WifiSsid { get; set; } = "";

    public string WifiPassword { get; set; } = "";

    public string BrokerAddress { get; set; } = "";

    public int BrokerPort { get; set; } = 1883;

    public string BrokerUser { get; set; } = "";

    public string BrokerPassword { get; set; } = "";

    /// <summary>The broker's certificate must come from the authority in the file broker-ca.pem.</summary>
    public bool BrokerTls { get; set; }

    /// <summary>Bytes that are most often just enough. To grow, a writer needs room for two copies.</summary>
    public int RoughJsonLength =>
        1145
        + 8 * (PumpCurves[0].Length + PumpCurves[1].Length)
        + (Rig + WifiSsid + WifiPassword + BrokerUser + BrokerPassword).Length;

    /// <summary>The stream whose two ends are the better known. A tank's stated temperature is the first to go stale.</summary>
    public HeatRateBasis Basis =>
        FittedProbes switch
        {
            FittedProbes.All => HeatRateBasis.Mean,
            FittedProbes.NoColdIn => HeatRateBasis.Hot,
            _ => HeatRateBasis.Cold,
        };

    public bool HasProbe(ProbeRole role) =>
        role switch
        {
            ProbeRole.HotIn => (FittedProbes & FittedProbes.NoHotIn) == 0,
            ProbeRole.ColdIn => (FittedProbes & FittedProbes.NoColdIn) == 0,
            _ => true,
        };

    public bool HasPump(Side side) => Pumps != (side == Side.Hot ? FittedPumps.Cold : FittedPumps.Hot);

    /// <summary>
    /// The name of the probe that sits in a role now, and equally the role that a named probe has now.
    /// </summary>
    public ProbeRole ProbeIn(ProbeRole role, Arrangement arrangement)
    {
        if (!ColdProbesSwap || arrangement != Arrangement.Parallel || role < ProbeRole.ColdIn)
            return role;
        return role == ProbeRole.ColdIn ? ProbeRole.ColdOut : ProbeRole.ColdIn;
    }

    public DoublePipe Pipe() => new(Length, TubeInnerDiameter, TubeOuterDiameter, ShellDiameter, TubeMaterial);

    public bool HasPipeOf(RigSettings other) =>
        Length == other.Length
        && TubeInnerDiameter == other.TubeInnerDiameter
        && TubeOuterDiameter == other.TubeOuterDiameter
        && ShellDiameter == other.ShellDiameter
        && TubeMaterial == other.TubeMaterial;

    public RigSettings Copy()
    {
        var copy = (RigSettings)MemberwiseClone();
        copy.PumpCurves = [PumpCurves[0], PumpCurves[1]];
        copy.MeterFactors = [MeterFactors[0], MeterFactors[1]];
        copy.Probes = [Probes[0], Probes[1], Probes[2], Probes[3]];
        copy.Offsets = [Offsets[0], Offsets[1], Offsets[2], Offsets[3]];
        return copy;
    }

    /// <summary>
    /// The one list of settings: the file, the info topic, commands and the page's form all follow it.
    /// </summary>
    public void Visit(ISettingsVisitor visit)
    {
        VisitHardware(visit);
        for (int role = 0; role < 4; role++)
            Offsets[role] = visit.Number(WireNames.Roles[role] + "Offset", Offsets[role], -3, 3);
        for (int side = 0; side < 2; side++)
            PumpCurves[side] = visit.Curve(WireNames.Pumps[side] + "PumpCurve", PumpCurves[side]);
        UnpumpedFlow = visit.Number("unpumpedFlow", UnpumpedFlow, 0, 30);
        StatedHotIn = visit.Number("statedHotIn", StatedHotIn, 0, 95);
        StatedColdIn = visit.Number("statedColdIn", StatedColdIn, 0, 95);
        MeterAccuracy = visit.Number("meterAccuracy", MeterAccuracy, 0.001, 0.5);
        Resume = visit.Flag("resume", Resume);
        Controller = (ControllerKind)visit.Choice("controller", (int)Controller, WireNames.Controllers);
        CleanUaFactor = visit.Number("cleanUaFactor", CleanUaFactor, 0.1, 10);
        Kp = visit.Number("kp", Kp, 0, 10);
        Ki = visit.Number("ki", Ki, 0, 10);
        Kd = visit.Number("kd", Kd, 0, 100);
    }

    /// <summary>The settings that may change only while the rig is off.</summary>
    public void VisitHardware(ISettingsVisitor visit)
    {
        Rig = visit.Text("rig", Rig, TextKind.RigName);
        Simulate = visit.Flag("simulate", Simulate);
        Length = visit.Number("length", Length, 0.1, 30);
        TubeInnerDiameter = visit.Number("tubeInnerDiameter", TubeInnerDiameter, 0.002, 0.1);
        TubeOuterDiameter = visit.Number("tubeOuterDiameter", TubeOuterDiameter, 0.002, 0.1);
        ShellDiameter = visit.Number("shellDiameter", ShellDiameter, 0.003, 0.2);
        TubeMaterial = (WallMaterial)visit.Choice("tubeMaterial", (int)TubeMaterial, WireNames.Materials);
        Pumps = (FittedPumps)visit.Choice("pumps", (int)Pumps, PumpChoices);

        // Below 153 Hz the ESP32's PWM overflows at high duty.
        PwmFrequency = visit.Whole("pwmFrequency", PwmFrequency, 200, 40000);
        PwmInverted = visit.Flag("pwmInverted", PwmInverted);
        MinDuty = visit.Number("minDuty", MinDuty, 0.05, 0.95);
        MaxDuty = visit.Number("maxDuty", MaxDuty, 0.1, 1);
        FlowMeters = visit.Flag("flowMeters", FlowMeters);
        for (int side = 0; side < 2; side++)
            MeterFactors[side] = visit.Number(WireNames.Pumps[side] + "MeterFactor", MeterFactors[side], 100, 50000);
        MeterMinFlow = visit.Number("meterMinFlow", MeterMinFlow, 0.01, 5);
        MeterMaxFlow = visit.Number("meterMaxFlow", MeterMaxFlow, 0.5, 30);
        HandValves = visit.Choice("valves", HandValves ? 1 : 0, ValveChoices) == 1;
        ValveTravel = visit.Number("valveTravel", ValveTravel, 1, 120);
        ColdProbesSwap = visit.Flag("coldProbesSwap", ColdProbesSwap);
        FittedProbes = (FittedProbes)visit.Choice("probes", (int)FittedProbes, ProbeChoices);
        for (int role = 0; role < 4; role++)
            Probes[role] = visit.Text(WireNames.Roles[role] + "Probe", Probes[role], TextKind.RomCode);
        MaxTemperature = visit.Number("maxTemperature", MaxTemperature, 20, 95);
        PrimeTime = visit.Number("primeTime", PrimeTime, 5, 120);
        Display = visit.Flag("display", Display);
        DisplayAddress = visit.Whole("displayAddress", DisplayAddress, 8, 119);
        WifiSsid = visit.Text("wifiSsid", WifiSsid, TextKind.Plain);
        WifiPassword = visit.Text("wifiPassword", WifiPassword, TextKind.Secret);
        BrokerAddress = visit.Text("brokerAddress", BrokerAddress, TextKind.IpAddress);
        BrokerPort = visit.Whole("brokerPort", BrokerPort, 1, 65535);
        BrokerTls = visit.Flag("brokerTls", BrokerTls);
        BrokerUser = visit.Text("brokerUser", BrokerUser, TextKind.Plain);
        BrokerPassword = visit.Text("brokerPassword", BrokerPassword, TextKind.Secret);
    }

    /// <exception cref="RefusedException">Settings that are each in range contradict each other.</exception>
    public void Check()
    {
        if (TubeOuterDiameter <= TubeInnerDiameter)
            throw new RefusedException("tubeOuterDiameter must be larger than tubeInnerDiameter");
        if (ShellDiameter <= TubeOuterDiameter)
            throw new RefusedException("shellDiameter must be larger than tubeOuterDiameter");
        if (Utf8Length(WifiSsid) > 31 || Utf8Length(WifiPassword) > 63)
            throw new RefusedException("wifiSsid may have 31 bytes, and wifiPassword 63");
        if (ColdProbesSwap && !HasProbe(ProbeRole.ColdIn))
            throw new RefusedException("coldProbesSwap needs both cold probes");
        if (MaxDuty <= MinDuty)
            throw new RefusedException("maxDuty must be larger than minDuty");
        if (MeterMaxFlow <= MeterMinFlow)
            throw new RefusedException("meterMaxFlow must be larger than meterMinFlow");
        for (int role = 1; role < 4; role++)
        {
            for (int other = 0; other < role; other++)
            {
                if (Probes[role] != "" && Probes[role] == Probes[other])
                    throw new RefusedException(
                        "one probe cannot be both " + WireNames.Roles[other] + " and " + WireNames.Roles[role]
                    );
            }
        }
    }

    private static int Utf8Length(string text)
    {
        int bytes = 0;
        foreach (char c in text.ToCharArray())
            bytes +=
                c < 0x80 ? 1
                : c < 0x800 || (c >= 0xD800 && c < 0xE000) ? 2
                : 3;
        return bytes;
    }
}
