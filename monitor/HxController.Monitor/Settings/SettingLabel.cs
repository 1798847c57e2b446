namespace HxController.Monitor.Settings;

/// <summary>A setting's group, label and place on the form.</summary>
internal sealed record SettingLabel(string Group, string Label, int Place)
{
    private static readonly (string Group, (string Name, string Label)[] Settings)[] Groups =
    [
        (
            "Exchanger",
            [
                ("length", "Length, m"),
                ("tubeInnerDiameter", "Tube inside, mm"),
                ("tubeOuterDiameter", "Tube outside, mm"),
                ("shellDiameter", "Shell bore, mm"),
                ("tubeMaterial", "Tube material"),
                ("valves", "Valves"),
                ("valveTravel", "Valve travel, s"),
                ("cleanUaFactor", "UA factor when clean"),
            ]
        ),
        (
            "Probes",
            [
                ("probes", "Probes fitted"),
                ("statedHotIn", "Hot in, if it has no probe, °C"),
                ("statedColdIn", "Cold in, if it has no probe, °C"),
                ("hotInProbe", "Hot in ROM code"),
                ("hotOutProbe", "Hot out ROM code"),
                ("coldInProbe", "Cold in ROM code"),
                ("coldOutProbe", "Cold out ROM code"),
                ("hotInOffset", "Hot in offset, K"),
                ("hotOutOffset", "Hot out offset, K"),
                ("coldInOffset", "Cold in offset, K"),
                ("coldOutOffset", "Cold out offset, K"),
                ("coldProbesSwap", "Cold probes swap with the flow"),
            ]
        ),
        (
            "Pumps",
            [
                ("pumps", "Pumps fitted"),
                ("minDuty", "Least duty in auto"),
                ("maxDuty", "Most duty in auto"),
                ("pwmFrequency", "PWM frequency, Hz"),
                ("pwmInverted", "PWM inverted"),
                ("hotPumpCurve", "Hot curve (duty L/min; …)"),
                ("coldPumpCurve", "Cold curve (duty L/min; …)"),
                ("unpumpedFlow", "Flow with no pump, L/min"),
            ]
        ),
        (
            "Flow meters",
            [
                ("flowMeters", "Meters fitted"),
                ("hotMeterFactor", "Hot, pulses a litre"),
                ("coldMeterFactor", "Cold, pulses a litre"),
                ("meterAccuracy", "Good to ±, as a share"),
                ("meterMinFlow", "Range from, L/min"),
                ("meterMaxFlow", "Range to, L/min"),
            ]
        ),
        (
            "Limits and control",
            [
                ("maxTemperature", "Hottest water, °C"),
                ("primeTime", "Priming limit, s"),
                ("resume", "Resume after a power cut"),
                ("controller", "Controller"),
                ("kp", "PID kp, per K"),
                ("ki", "PID ki, per K·s"),
                ("kd", "PID kd, per K/s"),
            ]
        ),
        (
            "Board and network",
            [
                ("rig", "Name"),
                ("simulate", "Run the virtual rig"),
                ("display", "Display fitted"),
                ("displayAddress", "Display address (39 is 0x27)"),
                ("wifiSsid", "Wi-Fi name"),
                ("wifiPassword", "Wi-Fi password"),
                ("brokerAddress", "Broker's IP address"),
                ("brokerPort", "Broker's port"),
                ("brokerTls", "TLS"),
                ("brokerUser", "Broker user"),
                ("brokerPassword", "Broker password"),
            ]
        ),
    ];

    private static readonly Dictionary<string, SettingLabel> ByName = Groups
        .SelectMany(group => group.Settings, (group, setting) => (setting.Name, group.Group, setting.Label))
        .Select((setting, place) => (setting.Name, new SettingLabel(setting.Group, setting.Label, place)))
        .ToDictionary();

    public static SettingLabel For(string name) => ByName[name];
}
