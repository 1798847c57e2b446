namespace HxController.Monitor.Pages.Settings;

/// <summary>One setting as the form shows it. <see cref="Parse"/> turns what was typed into the value to send.</summary>
internal sealed record SettingField(string Name, string Value, Func<string, object> Parse)
{
    private static readonly (string Group, string[] Labels)[] Groups =
    [
        (
            "Exchanger",
            [
                "length=Length, m",
                "tubeInnerDiameter=Tube inside, mm",
                "tubeOuterDiameter=Tube outside, mm",
                "shellDiameter=Shell bore, mm",
                "tubeMaterial=Tube material",
                "valves=Valves",
                "valveTravel=Valve travel, s",
                "cleanUaFactor=UA factor when clean",
            ]
        ),
        (
            "Probes",
            [
                "hotInProbe=Hot in ROM code",
                "hotOutProbe=Hot out ROM code",
                "coldInProbe=Cold in ROM code",
                "coldOutProbe=Cold out ROM code",
                "hotInOffset=Hot in offset, K",
                "hotOutOffset=Hot out offset, K",
                "coldInOffset=Cold in offset, K",
                "coldOutOffset=Cold out offset, K",
                "coldProbesSwap=Cold probes swap with the flow",
            ]
        ),
        (
            "Pumps",
            [
                "pumps=Pumps fitted",
                "minDuty=Least duty in auto",
                "maxDuty=Most duty in auto",
                "pwmFrequency=PWM frequency, Hz",
                "pwmInverted=PWM inverted",
                "hotPumpCurve=Hot curve (duty L/min; …)",
                "coldPumpCurve=Cold curve (duty L/min; …)",
                "unpumpedFlow=Flow with no pump, L/min",
            ]
        ),
        (
            "Flow meters",
            [
                "flowMeters=Meters fitted",
                "hotMeterFactor=Hot, pulses a litre",
                "coldMeterFactor=Cold, pulses a litre",
                "meterAccuracy=Good to ±, as a share",
                "meterMinFlow=Range from, L/min",
                "meterMaxFlow=Range to, L/min",
            ]
        ),
        (
            "Limits and control",
            [
                "maxTemperature=Hottest water, °C",
                "primeTime=Priming limit, s",
                "resume=Resume after a power cut",
                "controller=Controller",
                "kp=PID kp, per K",
                "ki=PID ki, per K·s",
                "kd=PID kd, per K/s",
            ]
        ),
        (
            "Board and network",
            [
                "rig=Name",
                "simulate=Run the virtual rig",
                "display=Display fitted",
                "displayAddress=Display address (39 is 0x27)",
                "wifiSsid=Wi-Fi name",
                "wifiPassword=Wi-Fi password",
                "brokerAddress=Broker's IP address",
                "brokerPort=Broker's port",
                "brokerTls=TLS",
                "brokerUser=Broker user",
                "brokerPassword=Broker password",
            ]
        ),
    ];

    private static readonly Dictionary<string, (string Group, string Label, int Place)> Wording = Groups
        .SelectMany(group => group.Labels, (group, label) => (group.Group, Parts: label.Split('=')))
        .Index()
        .ToDictionary(entry => entry.Item.Parts[0], entry => (entry.Item.Group, entry.Item.Parts[1], entry.Index));

    public string Group => Wording[Name].Group;

    public string Label => Wording[Name].Label;

    public string InputType { get; private init; } = "text";

    public string[]? Choices { get; private init; }

    public double? Low { get; private init; }

    public double? High { get; private init; }

    public static List<SettingField> Of(RigSettings settings)
    {
        var collector = new Collector();
        settings.Copy().Visit(collector);
        return [.. collector.Fields.OrderBy(field => Wording[field.Name].Place)];
    }

    private static double NumberIn(string name, string text) =>
        double.TryParse(text.Replace(',', '.'), null, out double value) && double.IsFinite(value)
            ? value
            : throw new FormatException($"{Wording[name].Label}: '{text}' is no number.");

    private sealed class Collector : ISettingsVisitor
    {
        public List<SettingField> Fields { get; } = [];

        public double Number(string name, double value, double low, double high)
        {
            double scale = name.EndsWith("Diameter", StringComparison.Ordinal) ? 1000 : 1;
            Fields.Add(
                new SettingField(name, $"{value * scale:0.########}", text => NumberIn(name, text) / scale)
                {
                    InputType = "number",
                    Low = low * scale,
                    High = high * scale,
                }
            );
            return value;
        }

        public int Whole(string name, int value, int low, int high) => (int)Number(name, value, low, high);

        public bool Flag(string name, bool value) =>
            Add(new SettingField(name, value ? "yes" : "no", text => text == "yes") { Choices = ["yes", "no"] }, value);

        public int Choice(string name, int value, string[] choices) =>
            Add(new SettingField(name, choices[value], text => text) { Choices = choices }, value);

        public string Text(string name, string value, TextKind kind) =>
            Add(
                new SettingField(name, value, text => text)
                {
                    InputType = kind == TextKind.Secret ? "password" : "text",
                },
                value
            );

        public double[] Curve(string name, double[] value) =>
            Add(
                new SettingField(
                    name,
                    string.Join("; ", value.Chunk(2).Select(point => $"{point[0]} {point[1]}")),
                    text =>
                        text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                            .Select(point =>
                                point
                                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                                    .Select(part => NumberIn(name, part))
                                    .ToArray()
                            )
                            .ToArray()
                ),
                value
            );

        private T Add<T>(SettingField field, T value)
        {
            Fields.Add(field);
            return value;
        }
    }
}
