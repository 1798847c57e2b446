using System.Text.Json.Serialization;

namespace HxController.Monitor.Analysis;

/// <summary>One measured value, and what is known of its error. Both errors are standard uncertainties.</summary>
/// <param name="Value">°C or L/min; null where the instrument gave nothing usable.</param>
/// <param name="Random">From resolution and scatter.</param>
/// <param name="Systematic">From the instrument's accuracy.</param>
/// <param name="Instrument">Readings that name the same one share their systematic error. Null shares with none.</param>
internal sealed record Observed(double? Value, double Random, double Systematic, string? Instrument = null);

/// <summary>One steady state of an exchanger. It is stored in runs, so its shape is part of the database's format.</summary>
internal sealed record Point(string Name, Arrangement Arrangement, Observed[] Readings)
{
    /// <summary>The order of the readings, which is that of a sample's first six fields.</summary>
    public const int HotIn = 0,
        HotOut = 1,
        ColdIn = 2,
        ColdOut = 3,
        HotFlow = 4,
        ColdFlow = 5,
        Count = 6;

    /// <summary>m², which gives U.</summary>
    public double? Area { get; init; }

    /// <summary>How many samples were averaged.</summary>
    public int Samples { get; init; } = 1;

    /// <summary>The run that it came from, where two are compared.</summary>
    public string? Group { get; init; }

    /// <summary>What was noticed in reading it.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    [JsonIgnore]
    public double?[] Values => Array.ConvertAll(Readings, reading => reading.Value);

    public bool HasFlowsOf(Point other, double tolerance) =>
        Enumerable
            .Range(HotFlow, 2)
            .All(flow =>
                Readings[flow].Value / other.Readings[flow].Value is { } ratio && Math.Abs(ratio - 1) <= tolerance
            );
}

/// <summary>The bounds on the instruments' errors, taken as rectangular distributions.</summary>
/// <param name="Probe">K.</param>
/// <param name="Meter">A share of the flow.</param>
internal sealed record Accuracy(double Probe = 0.5, double Meter = 0.03)
{
    public Observed Observe(
        int index,
        double? value,
        double resolution,
        double scatter,
        int samples,
        string? instrument = null
    )
    {
        // Probes lag by seconds, so only about one sample in five says something new.
        double ofMean = scatter / Math.Sqrt(Math.Max(1, samples / 5.0));
        return new Observed(
            value,
            double.Hypot(resolution / Math.Sqrt(12), ofMean),
            (index < Point.HotFlow ? Probe : Meter * Math.Abs(value ?? 0)) / Math.Sqrt(3),
            instrument
        );
    }
}
