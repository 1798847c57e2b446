using HxController.Lab.Points;
using HxController.Lab.Vocabulary;
using MathNet.Numerics.Statistics;

namespace HxController.Lab.Tables;

/// <summary>
/// Places columns that say only what they measure, such as T1 to T5 and Flow1 and Flow2. It takes a stream's two probes
/// to stand side by side, and guesses only where just one choice of probes balances the heat.
/// </summary>
internal sealed class UnnamedColumns
{
    // As a share of the mean heat rate. A real rig loses heat, and its meters are rough.
    private const double WorstBalance = 0.3;

    // K. Less could be two probes' offsets.
    private const double LeastChange = 1;

    // The inlets lie this share of all the probes' range apart, at least. A tank's probe may read a little beyond them.
    private const double LeastSpan = 0.75;

    private readonly Outline outline;
    private readonly ColumnPlacer placer;
    private readonly double[] medians;

    private UnnamedColumns(Outline outline, ReadingOptions options)
    {
        this.outline = outline;
        placer = new ColumnPlacer(outline, options, new Caveats());
        placer.Place();
        medians = [.. outline.Columns.Select(MedianOf)];
    }

    /// <summary>The options, with the guess added to their map; or as they were, where nothing can be guessed.</summary>
    public static ReadingOptions Map(Outline outline, ReadingOptions options, Caveats caveats)
    {
        if (new UnnamedColumns(outline, options).Guess() is not { Count: > 0 } guessed)
            return options;
        string map = RoleList.Write(guessed.ToDictionary(entry => entry.Key, entry => $"{entry.Value + 1}"))!;
        IEnumerable<string> choices = guessed.Select(entry =>
            $"{outline.Describe(entry.Value)} for {entry.Key.Name()}"
        );
        caveats.Guess(
            $"The headings do not say which column is which. By their order and the heat balance, the columns taken were "
                + $"{string.Join(", ", choices)}. That is --map {map}; give your own if it is wrong."
        );
        return options with { Map = options.Map == null ? map : $"{options.Map},{map}" };
    }

    private Dictionary<ColumnRole, int>? Guess()
    {
        List<int[]> balanced =
        [
            .. from probes in ProbeChoices()
            let flows = FlowChoices(probes).Find(flows => Balances([.. probes, .. flows]))
            where flows != null
            select (int[])[.. probes, .. flows],
        ];
        if (balanced is not [var columns])
            return null;
        return Signals
            .All.Where(signal => !placer.Columns.ContainsKey(signal.Role()))
            .ToDictionary(signal => signal.Role(), signal => columns[(int)signal]);
    }

    // Each has the columns of hotIn, hotOut, coldIn and coldOut.
    private List<int[]> ProbeChoices()
    {
        if (!AreOpen(Signals.Temperatures))
            return Placed(Signals.Temperatures);
        int[] probes = Unnamed(Measure.Temperature);
        double[] levels = Array.ConvertAll(probes, column => medians[column]);
        double range = levels.Maximum() - levels.Minimum();
        List<(int Warmer, int Cooler)> pairs =
        [
            .. probes.Zip(probes.Skip(1), (one, next) => medians[one] > medians[next] ? (one, next) : (next, one)),
        ];
        return
        [
            .. from hot in pairs
            from cold in pairs
            let columns = new[] { hot.Warmer, hot.Cooler, cold.Cooler, cold.Warmer }
            where columns.Distinct().Count() == columns.Length
            where medians[hot.Warmer] > medians[cold.Warmer] && medians[hot.Cooler] > medians[cold.Cooler]
            where medians[hot.Warmer] - medians[cold.Cooler] >= LeastSpan * range
            select columns,
        ];
    }

    // Like flows balance either way round, so the order of the probes is tried first.
    private List<int[]> FlowChoices(int[] probes)
    {
        if (!AreOpen(Signals.Flows))
            return Placed(Signals.Flows);
        if (Unnamed(Measure.Flow) is not [var first, var second])
            return [];
        bool isHotFirst = probes[(int)Field.HotIn] < probes[(int)Field.ColdIn];
        return isHotFirst
            ?
            [
                [first, second],
                [second, first],
            ]
            :
            [
                [second, first],
                [first, second],
            ];
    }

    private bool Balances(int[] columns)
    {
        double Usual(Field signal) => medians[columns[(int)signal]];
        double drop = Usual(Field.HotIn) - Usual(Field.HotOut);
        double rise = Usual(Field.ColdOut) - Usual(Field.ColdIn);
        double given = drop * Usual(Field.HotFlow);
        double taken = rise * Usual(Field.ColdFlow);
        return Math.Min(drop, rise) > LeastChange && Math.Abs(given - taken) < WorstBalance * (given + taken) / 2;
    }

    private bool AreOpen(Field[] signals) => signals.All(signal => placer.IsOpen(signal.Role()));

    private List<int[]> Placed(Field[] signals) =>
        signals.All(signal => placer.Columns.ContainsKey(signal.Role()))
            ? [Array.ConvertAll(signals, signal => placer.Columns[signal.Role()])]
            : [];

    private int[] Unnamed(Measure measure) =>
        [
            .. outline.Columns.Where(column =>
                outline.HeadingOf(column) is { HasOwner: false } heading
                && heading.Measure == measure
                && outline.HasNumbers(column)
                && !placer.Columns.ContainsValue(column)
            ),
        ];

    // No probe or meter here reads in thousands, so a comma is a decimal mark.
    private double MedianOf(int column) =>
        outline
            .CellsIn(column)
            .Select(cell => CellNumber.Read(cell.Replace(',', '.'), '.')?.Value)
            .OfType<double>()
            .Median();
}
