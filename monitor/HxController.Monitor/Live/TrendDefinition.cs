using HxController.Lab.Charts;
using HxController.Recording.Samples;

namespace HxController.Monitor.Live;

/// <summary>One field as a line on a plot.</summary>
internal sealed record TrendLine(
    string Name,
    Field Field,
    string Colour,
    SeriesStyle Stroke = SeriesStyle.Solid,
    bool OnRight = false
)
{
    /// <summary>A target is in force only in auto, so at other times none is drawn.</summary>
    public double? ValueIn(SampleRecord? sample) =>
        Field == Field.Target && sample?.Mode is Mode.Off or Mode.Manual ? null : sample?[Field];
}

/// <summary>One plot against time, with the titles of its left and right axes.</summary>
internal sealed record TrendDefinition(string Id, string Title, string Left, string? Right, TrendLine[] Lines)
{
    public static readonly TrendDefinition Temperatures = new(
        "temperatures",
        "Temperatures",
        "°C",
        null,
        [
            new("Hot in", Field.HotIn, ChartColours.HotLight, SeriesStyle.Dotted),
            new("Hot out", Field.HotOut, ChartColours.Hot),
            new("Cold in", Field.ColdIn, ChartColours.ColdLight, SeriesStyle.Dotted),
            new("Cold out", Field.ColdOut, ChartColours.Cold),
            new("Target", Field.Target, ChartColours.Grey, SeriesStyle.Dashed),
        ]
    );

    public static readonly TrendDefinition Flows = new(
        "flows",
        "Flows and pumps",
        "L/min",
        "PWM duty",
        [
            new("Hot flow", Field.HotFlow, ChartColours.Hot),
            new("Cold flow", Field.ColdFlow, ChartColours.Cold),
            new("Hot pump", Field.HotPump, ChartColours.HotLight, SeriesStyle.Dotted, OnRight: true),
            new("Cold pump", Field.ColdPump, ChartColours.ColdLight, SeriesStyle.Dotted, OnRight: true),
        ]
    );

    public static readonly TrendDefinition Performance = new(
        "performance",
        "Heat rate, ε and NTU",
        "W",
        "ε, NTU",
        [
            new("Heat rate", Field.HeatRate, ChartColours.Hot),
            new("ε", Field.Effectiveness, ChartColours.Green, SeriesStyle.Dashed, OnRight: true),
            new("NTU", Field.Ntu, ChartColours.Purple, SeriesStyle.Dotted, OnRight: true),
        ]
    );

    public static readonly TrendDefinition PidTerms = new(
        "terms",
        "The PID's three terms",
        "PWM duty",
        null,
        [
            new("P", Field.PTerm, ChartColours.Hot),
            new("I", Field.ITerm, ChartColours.Cold, SeriesStyle.Dashed),
            new("D", Field.DTerm, ChartColours.Green, SeriesStyle.Dotted),
        ]
    );

    public static readonly TrendDefinition Fouling = new(
        "fouling",
        "Fouling",
        "fraction of the clean UA lost",
        null,
        [new("Fouling", Field.Fouling, ChartColours.Purple)]
    );
}
