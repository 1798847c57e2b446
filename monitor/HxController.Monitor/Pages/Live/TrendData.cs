using HxController.Monitor.Charts;
using HxController.Monitor.Samples;
using HxController.Monitor.Storage;

namespace HxController.Monitor.Pages.Live;

internal sealed record Curve(
    string Name,
    Field Field,
    string Colour,
    Stroke Stroke = Stroke.Solid,
    bool OnRight = false
);

internal sealed record Trend(string Id, string Title, string Left, string? Right, Curve[] Curves)
{
    public static readonly Trend[] Usual =
    [
        new(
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
        ),
        new(
            "flows",
            "Flows and pumps",
            "L/min",
            "duty",
            [
                new("Hot flow", Field.HotFlow, Colours.Hot),
                new("Cold flow", Field.ColdFlow, Colours.Cold),
                new("Hot pump", Field.HotPump, Colours.HotLight, Stroke.Dotted, true),
                new("Cold pump", Field.ColdPump, Colours.ColdLight, Stroke.Dotted, true),
            ]
        ),
        new(
            "performance",
            "Heat rate, ε and NTU",
            "W",
            "ε, NTU",
            [
                new("Heat rate", Field.HeatRate, Colours.Hot),
                new("ε", Field.Effectiveness, Colours.Green, Stroke.Dashed, true),
                new("NTU", Field.Ntu, Colours.Purple, Stroke.Dotted, true),
            ]
        ),
    ];

    public static readonly Trend PidTerms = new(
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

    public static readonly Trend Fouling = new(
        "fouling",
        "Fouling",
        "share of the clean UA lost",
        null,
        [new("Fouling", Field.Fouling, Colours.Purple)]
    );
}

/// <summary>A stretch of history ready to draw. A null among the samples breaks the lines, where samples are missing.</summary>
internal sealed record TrendData(
    List<SampleRecord?> Samples,
    List<(long Time, string Label)> Marks,
    long? From,
    long? To
)
{
    private const int MostMarks = 40;

    public static TrendData Load(History history, long from, long to, int points, bool fixedRange)
    {
        List<SampleRecord> samples = history.Plot(from, to, points);
        Queue<long> gaps = new(history.GapsAfter(from, to));
        List<SampleRecord?> drawn = [];
        List<(long, string)> marks = [];
        SampleRecord? before = null;
        string? arrangement = null;
        foreach (SampleRecord sample in samples)
        {
            bool broken = false;
            while (gaps.TryPeek(out long gap) && gap < sample.Time)
                broken |= gaps.Dequeue() >= before?.Time;
            if (broken)
                drawn.Add(null);
            if (before != null && Change(before, sample, arrangement) is { } label)
                marks.Add((sample.Time, label));
            drawn.Add(before = sample);
            arrangement = sample.Arrangement ?? arrangement;
        }

        return new TrendData(drawn, [.. marks.TakeLast(MostMarks)], fixedRange ? from : null, fixedRange ? to : null);
    }

    /// <summary>What someone, or a fault, changed between two samples. The arrangement is the last that was known.</summary>
    public static string? Change(SampleRecord before, SampleRecord now, string? arrangement)
    {
        bool Moved(Field duty, string pump) =>
            now[duty] != before[duty]
            && now[duty] != null
            && now.Mode != null
            && (now.Mode != "auto" || now.Pump != pump)
            && now.Arrangement == before.Arrangement;
        if (now.Boot != before.Boot)
            return "restart";
        if (now.Mode != before.Mode && Names.Modes.Contains(now.Mode))
            return now.Mode;
        if (now.Arrangement != arrangement && Names.Arrangements.Contains(now.Arrangement))
            return now.Arrangement;
        if (now[Field.Target] is { } target && target != before[Field.Target])
            return $"{target:0.#} °C";
        if (now.Outlet != before.Outlet || now.Pump != before.Pump || now.Controller != before.Controller)
            return "control";
        return Moved(Field.HotPump, "hot") ? "hot pump"
            : Moved(Field.ColdPump, "cold") ? "cold pump"
            : null;
    }
}
