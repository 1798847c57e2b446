using System.Runtime.CompilerServices;
using HxController.Recording.Samples;

namespace HxController.Recording.Storage;

/// <summary>
/// Chooses the samples for a long plot from the extremes of its columns, and reads no others. Half the points are
/// spread evenly. Each of the rest goes to the extreme that the column's points so far miss by most, and one that its
/// neighbours lack, as a spike is, counts for far more than a swing that every column has.
/// </summary>
internal sealed class MinMaxDecimator
{
    private const int Neighbours = 2;
    private const double SpikeWeight = 20;

    private readonly MinMaxBucket[] columns;
    private readonly MinMaxBucket?[] shown;
    private readonly double[]?[] rises;
    private readonly double[] scales = new double[MinMaxBucket.Places];
    private readonly Func<long, SampleRecord> read;
    private readonly Dictionary<long, SampleRecord> kept = [];

    /// <param name="columns">In order of time, with none empty.</param>
    /// <param name="read">Gives the sample with a row id.</param>
    public MinMaxDecimator(MinMaxBucket[] columns, Func<long, SampleRecord> read)
    {
        this.columns = columns;
        this.read = read;
        shown = new MinMaxBucket?[columns.Length];
        rises = new double[]?[columns.Length];

        var whole = new MinMaxBucket();
        foreach (MinMaxBucket column in columns)
            whole.Add(column);
        for (Field field = 0; (int)field < Fields.Count; field++)
        {
            (int high, int low) = (MinMaxBucket.HighPlace(field), MinMaxBucket.LowPlace(field));
            scales[high] = scales[low] = PlotDecimator.ScaleOf(field, range: whole[high].Value + whole[low].Value);
        }
    }

    /// <summary>Both ends come first.</summary>
    public List<SampleRecord> Choose(long firstRow, long lastRow, int points)
    {
        Keep(columns.Length - 1, lastRow);
        if (points > 1)
            Keep(0, firstRow);
        SpreadEvenly(Math.Min(points / 2 - 1, columns.Length));
        AddMostMissed(points);
        return [.. kept.Values.OrderBy(sample => sample.Time).ThenBy(sample => sample.Seq)];
    }

    private void SpreadEvenly(int count)
    {
        for (int step = 0; step < count; step++)
        {
            int column = (int)((step + 0.5) * columns.Length / count);
            if (MostMissedIn(column) is { Exists: true } missed)
                Keep(column, missed.RowId);
        }
    }

    private void AddMostMissed(int points)
    {
        var waiting = new PriorityQueue<(int Column, long Row), double>();
        void Offer(int column)
        {
            if (MostMissedIn(column) is { Exists: true } missed)
                waiting.Enqueue((column, missed.RowId), -missed.Value);
        }

        for (int column = 0; column < columns.Length; column++)
            Offer(column);
        while (kept.Count < points && waiting.TryDequeue(out (int Column, long Row) next, out _))
        {
            Keep(next.Column, next.Row);
            Offer(next.Column);
        }
    }

    // Its value is how much it is missed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ExtremeValue MostMissedIn(int column)
    {
        ExtremeValue most = default;
        double[] risesHere = rises[column] ??= RisesOverNeighbours(column);
        for (int place = 0; place < MinMaxBucket.Places; place++)
        {
            ExtremeValue extreme = columns[column][place];
            ExtremeValue drawn = shown[column]?[place] ?? default;
            if (!extreme.Exists || (drawn.Exists && drawn.Value >= extreme.Value))
                continue;

            double rise = risesHere[place];
            double missed = drawn.Exists ? extreme.Value - drawn.Value : rise;
            double weight = scales[place] * (missed + SpikeWeight * Math.Min(missed, rise));
            if (!most.Exists || weight > most.Value)
                most = new ExtremeValue(weight, extreme.RowId);
        }

        return most;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] RisesOverNeighbours(int column)
    {
        MinMaxBucket own = columns[column];
        double[] most = new double[MinMaxBucket.Places];
        foreach (
            MinMaxBucket other in columns.AsSpan(
                Math.Max(column - Neighbours, 0)..Math.Min(column + Neighbours + 1, columns.Length)
            )
        )
        {
            for (int place = 0; place < MinMaxBucket.Places; place++)
                if (other[place].Exists && own[place].Value - other[place].Value is var rise && rise > most[place])
                    most[place] = rise;
        }

        return most;
    }

    private void Keep(int column, long row)
    {
        SampleRecord sample = kept[row] = read(row);
        (shown[column] ??= new MinMaxBucket()).Add(sample, row);
    }
}
