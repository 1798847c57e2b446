using HxController.Lab.Charts;
using HxController.Recording.Samples;

namespace HxController.Monitor.Live;

/// <summary>One field as a line on a plot.</summary>
internal sealed record TrendLine(
    string Name,
    Field Field,
    string Colour,
    Stroke Stroke = Stroke.Solid,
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
            new("Hot in", Field.HotIn, Colours.HotLight, Stroke.Dotted),
            new("Hot out", Field.HotOut, Colours.Hot),
            new("Cold in", Field.ColdIn, Colours.ColdLight, Stroke.Dotted),
            new("Cold out", Field.ColdOut, Colours.Cold),
            new("Target", Field.Target, Colours.Grey, Stroke.Dashed),
        ]
    );

    public static readonly TrendDefinition Flows = new(
        "flows",
        "Flows and pumps",
        "L/min",
        "duty",
        [
            new("Hot flow", Field.HotFlow, Colours.Hot),
            new("Cold flow", Field.ColdFlow, Colours.Cold),
            new("Hot pump", Field.HotPump, Colours.HotLight, Stroke.Dotted, OnRight: true),
            new("Cold pump", Field.ColdPump, Colours.ColdLight, Stroke.Dotted, OnRight: true),
        ]
    );

    public static readonly TrendDefinition Performance = new(
        "performance",
        "Heat rate, ε and NTU",
        "W",
        "ε, NTU",
        [
            new("Heat rate", Field.HeatRate, Colours.Hot),
            new("ε", Field.Effectiveness, Colours.Green, Stroke.Dashed, OnRight: true),
            new("NTU", Field.Ntu, Colours.Purple, Stroke.Dotted, OnRight: true),
        ]
    );

    public static readonly TrendDefinition PidTerms = new(
        "terms",
        "The PID's three terms",
        "duty",
        null,
        [
            new("P", Field.PTerm, Colours.Hot),
            new("I", Field.ITerm, Colours.Cold, Stroke.Dashed),
            new("D", Field.DTerm, Colours.Green, Stroke.Dotted),
        ]
    );

    public static readonly TrendDefinition Fouling = new(
        "fouling",
        "Fouling",
        "share of the clean UA lost",
        null,
        [new("Fouling", Field.Fouling, Colours.Purple)]
    );
}
