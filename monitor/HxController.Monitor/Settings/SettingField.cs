using HxController.Design;
using HxController.Monitor.Live;
using HxController.Monitor.Web;

namespace HxController.Monitor.Settings;

/// <summary>
/// One setting as the form shows it. <see cref="Parse"/> turns what was typed into the value to send.
/// </summary>
internal sealed record SettingField(string Name, string Value, Func<string, object> Parse)
{
    public SettingLabel Words => SettingLabel.For(Name);

    public string InputType { get; private init; } = "text";

    public string[]? Choices { get; private init; }

    /// <summary>A phone's keypad for numbers will do. It has no minus.</summary>
    public bool IsNumber { get; private init; }

    public static List<SettingField> Of(RigSettings settings)
    {
        var collector = new FieldCollector();
        settings.Copy().Visit(collector);
        return [.. collector.Fields.OrderBy(field => field.Words.Place)];
    }

    private static double NumberIn(string text, double low = double.MinValue, double high = double.MaxValue) =>
        NumberInputParser.ErrorIn(text, out double value, low, high) is { } mistake
            ? throw new FormatException(mistake)
            : value;

    // A number with a unit becomes the bare number that the field would show.
    private static string WithoutUnit(string text, string name, double scale)
    {
        if (text.Trim() is not [>= '+' and <= '9', .., not (>= '0' and <= '9' or '.' or ',')])
            return text;
        try
        {
            return $"{UserSettingsParser.QuantityOf(name).Parse(text, "It").Value * scale:G12}";
        }
        catch (DesignException problem)
        {
            throw new FormatException(problem.Message);
        }
    }

    private static double[][] CurveIn(string text)
    {
        const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        double[] Point(string pair) => [.. pair.Split(' ', Tidy).Select(part => NumberIn(part))];
        return [.. text.Split(';', Tidy).Select(Point)];
    }

    /// <summary>Makes a field of each setting that it visits, and changes none.</summary>
    private sealed class FieldCollector : ISettingsVisitor
    {
        public List<SettingField> Fields { get; } = [];

        public double Number(string name, double value, double low, double high)
        {
            double scale = name.EndsWith("Diameter", StringComparison.Ordinal) ? 1000 : 1;
            Fields.Add(
                new SettingField(name, $"{value * scale:0.########}", text =>
                    NumberIn(WithoutUnit(text, name, scale), Math.Round(low * scale, 9), Math.Round(high * scale, 9))
                    / scale
                )
                {
                    IsNumber = low >= 0,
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
            return Add(new SettingField(name, shown, CurveIn), value);
        }

        private T Add<T>(SettingField field, T value)
        {
            Fields.Add(field);
            return value;
        }
    }
}
