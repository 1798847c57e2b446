using HxController.Lab.Points;
using HxController.Lab.Runs;
using HxController.Monitor.Live;

namespace HxController.Monitor.Settings;

/// <summary>
/// One setting as the form shows it. <see cref="Parse"/> turns what was typed into the value to send.
/// </summary>
internal sealed record SettingField(string Name, string Value, Func<string, object> Parse)
{
    public SettingWords Words => SettingWords.For(Name);

    public string InputType { get; private init; } = "text";

    public string[]? Choices { get; private init; }

    public double? Low { get; private init; }

    public double? High { get; private init; }

    public static List<SettingField> Of(RigSettings settings)
    {
        var collector = new Collector();
        settings.Copy().Visit(collector);
        return [.. collector.Fields.OrderBy(field => field.Words.Place)];
    }

    private static double NumberIn(string name, string text) =>
        double.TryParse(text.Replace(',', '.'), null, out double value) && double.IsFinite(value)
            ? value
            : throw new FormatException($"{SettingWords.For(name).Label}: '{text}' is no number.");

    private static double[][] CurveIn(string name, string text)
    {
        const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        double[] Point(string pair) => [.. pair.Split(' ', Tidy).Select(part => NumberIn(name, part))];
        return [.. text.Split(';', Tidy).Select(Point)];
    }

    /// <summary>Makes a field of each setting that it visits, and changes none.</summary>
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

        public double[] Curve(string name, double[] value)
        {
            string shown = string.Join("; ", value.Chunk(2).Select(point => $"{point[0]} {point[1]}"));
            return Add(new SettingField(name, shown, text => CurveIn(name, text)), value);
        }

        private T Add<T>(SettingField field, T value)
        {
            Fields.Add(field);
            return value;
        }
    }
}
