using HxController.Tables.Layout;
using HxController.Tables.Points;
using HxController.Tables.Vocabulary;
using MathNet.Numerics.Statistics;

namespace HxController.Tables.Detection;

/// <summary>
/// Maps columns such as T1 to T5, Flow1 and Flow2, whose headings name no stream. It assumes that a stream's two probes
/// are in adjacent columns, and guesses only if just one choice balances the energy.
/// </summary>
internal sealed class UnnamedColumnMapper
{
    // As a fraction of the mean heat rate. A real rig loses heat, and its meters are inaccurate.
    private const double MaxImbalance = 0.3;

    // K. A smaller change could be the offsets of two probes.
    private const double MinChange = 1;

    // The inlets must span this fraction of the range of all probes. A probe in a tank may read a little beyond them.
    private const double MinSpan = 0.75;

    private readonly TableStructure structure;
    private readonly ColumnMapper mapper;
    private readonly double[] medians;

    private UnnamedColumnMapper(TableStructure structure, ImportOptions options)
    {
        this.structure = structure;
        mapper = new ColumnMapper(structure, options, new ImportNotes());
        mapper.Map();
        medians = [.. structure.Columns.Select(MedianOf)];
    }

    /// <summary>Returns the options with the guessed columns added, or unchanged if nothing can be guessed.</summary>
    public static ImportOptions Map(TableStructure structure, ImportOptions options, ImportNotes notes)
    {
        if (new UnnamedColumnMapper(structure, options).Guess() is not { Count: > 0 } guessed)
            return options;
        string map = ColumnRoleList.Format(guessed.ToDictionary(entry => entry.Key, entry => $"{entry.Value + 1}"))!;
        IEnumerable<string> choices = guessed.Select(entry =>
            $"{structure.Describe(entry.Value)} for {entry.Key.Name()}"
        );
        notes.AddGuess(
            "The headings do not say which column is which. "
                + "From their order and the energy balance, the columns used were "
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
        return MeasuredSignals
            .All.Where(signal => !mapper.Columns.ContainsKey(signal.Role()))
            .ToDictionary(signal => signal.Role(), signal => columns[(int)signal]);
    }

    // Each has the columns of hotIn, hotOut, coldIn and coldOut.
    private List<int[]> ProbeChoices()
    {
        if (!AreUnmapped(MeasuredSignals.Temperatures))
            return Mapped(MeasuredSignals.Temperatures);
        int[] probes = Unnamed(HeadingQuantity.Temperature);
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
            where medians[hot.Warmer] - medians[cold.Cooler] >= MinSpan * range
            select columns,
        ];
    }

    // Equal flows balance in either order, so the order of the probes is tried first.
    private List<int[]> FlowChoices(int[] probes)
    {
        if (!AreUnmapped(MeasuredSignals.Flows))
            return Mapped(MeasuredSignals.Flows);
        if (Unnamed(HeadingQuantity.Flow) is not [var first, var second])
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
        double Median(Field signal) => medians[columns[(int)signal]];
        double drop = Median(Field.HotIn) - Median(Field.HotOut);
        double rise = Median(Field.ColdOut) - Median(Field.ColdIn);
        double given = drop * Median(Field.HotFlow);
        double taken = rise * Median(Field.ColdFlow);
        return Math.Min(drop, rise) > MinChange && Math.Abs(given - taken) < MaxImbalance * (given + taken) / 2;
    }

    private bool AreUnmapped(Field[] signals) => signals.All(signal => mapper.IsUnmapped(signal.Role()));

    private List<int[]> Mapped(Field[] signals) =>
        signals.All(signal => mapper.Columns.ContainsKey(signal.Role()))
            ? [Array.ConvertAll(signals, signal => mapper.Columns[signal.Role()])]
            : [];

    private int[] Unnamed(HeadingQuantity measure) =>
        [
            .. structure.Columns.Where(column =>
                structure.HeadingOf(column) is { HasStream: false } heading
                && heading.Kind == measure
                && structure.HasNumbers(column)
                && !mapper.Columns.ContainsValue(column)
            ),
        ];

    // No probe or meter here reads in thousands, so a comma is a decimal mark.
    private double MedianOf(int column) =>
        structure
            .CellsIn(column)
            .Select(cell => CellNumber.Read(cell.Replace(',', '.'), '.')?.Value)
            .OfType<double>()
            .Median();
}
