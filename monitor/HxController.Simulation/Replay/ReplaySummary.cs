namespace HxController.Simulation.Replay;

/// <summary>A fault's appearances. Times are seconds from the start of the log.</summary>
internal sealed record FaultOccurrences(Fault Fault, double First, int Times, int Seconds);

/// <summary>Some samples in a row that the firmware called steady, and their means.</summary>
internal sealed class SteadyPeriod(double from)
{
    private double effectivenessSum;
    private double uaSum;

    public double From => from;

    public double To { get; private set; }

    public int Samples { get; private set; }

    public double Effectiveness => effectivenessSum / Samples;

    public double Ua => uaSum / Samples;

    /// <summary>At least one of its samples was marked doubtful.</summary>
    public bool IsDoubtful { get; private set; }

    public void Add(double time, Sample sample)
    {
        To = time;
        Samples++;
        effectivenessSum += sample[Field.Effectiveness].Value;
        uaSum += sample[Field.Ua].Value;
        IsDoubtful |= sample.Doubtful;
    }
}

/// <summary>The faults and steady periods that the firmware found in a log.</summary>
internal sealed class ReplaySummary
{
    // Seconds. A reading that is missed now and then does not end a period.
    private const double LongestBreak = 10;

    private readonly OrderedDictionary<Fault, FaultOccurrences> faults = [];
    private FaultSet before = FaultSet.None;

    public int Samples { get; private set; }

    /// <summary>How many of them had an effectiveness.</summary>
    public int SamplesWithFigures { get; private set; }

    /// <summary>In the order of their first appearance.</summary>
    public IReadOnlyList<FaultOccurrences> Faults => faults.Values;

    public List<SteadyPeriod> SteadyPeriods { get; } = [];

    /// <summary>Gives the faults that begin with this sample.</summary>
    public FaultSet Add(double time, Sample sample)
    {
        Samples++;
        FaultSet begun = sample.Faults.Except(before);
        before = sample.Faults;
        foreach (Fault fault in sample.Faults.ToArray())
        {
            FaultOccurrences occurrences = faults.GetValueOrDefault(fault) ?? new FaultOccurrences(fault, time, 0, 0);
            faults[fault] = occurrences with
            {
                Times = occurrences.Times + (begun.Has(fault) ? 1 : 0),
                Seconds = occurrences.Seconds + 1,
            };
        }

        if (!sample.IsKnown(Field.Effectiveness) || !sample.IsKnown(Field.Ua))
            return begun;
        SamplesWithFigures++;
        if (sample.Steady && !(SteadyPeriods is [.., var last] && time - last.To <= LongestBreak))
            SteadyPeriods.Add(new SteadyPeriod(time));
        if (sample.Steady)
            SteadyPeriods[^1].Add(time, sample);
        return begun;
    }
}
