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
                ("tubeInnerDiameter", "Tube inner diameter, mm"),
                ("tubeOuterDiameter", "Tube outer diameter, mm"),
                ("shellDiameter", "Shell diameter (inner), mm"),
                ("tubeMaterial", "Tube material"),
                ("valves", "Valves"),
                ("valveTravel", "Valve travel time, s"),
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
                ("minDuty", "Min duty in auto (0 to 1)"),
                ("maxDuty", "Max duty in auto (0 to 1)"),
                ("pwmFrequency", "PWM frequency, Hz"),
                ("pwmInverted", "PWM inverted"),
                ("hotPumpCurve", "Hot pump curve (duty L/min; …)"),
                ("coldPumpCurve", "Cold pump curve (duty L/min; …)"),
                ("unpumpedFlow", "Unpumped flow (tap), L/min"),
            ]
        ),
        (
            "Flow meters",
            [
                ("flowMeters", "Meters fitted"),
                ("hotMeterFactor", "Hot meter factor, pulses/L"),
                ("coldMeterFactor", "Cold meter factor, pulses/L"),
                ("meterAccuracy", "Meter accuracy (0.15 is ±15%)"),
                ("meterMinFlow", "Meter min flow, L/min"),
                ("meterMaxFlow", "Meter max flow, L/min"),
            ]
        ),
        (
            "Limits and control",
            [
                ("maxTemperature", "Max temperature, °C"),
                ("primeTime", "Prime time (to first flow), s"),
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
