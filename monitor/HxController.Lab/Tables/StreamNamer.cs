using HxController.Lab.Formats;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>Where streams are called tube and shell, or oil and water, tells from their temperatures which is hot.</summary>
internal static class StreamNamer
{
    public static Dictionary<Meaning, Side> Sides(Header header, List<KeptRow> body)
    {
        var inlets = header
            .Headings.Index()
            .Where(column => column.Item is { Measure: Measure.Inlet, HasOwner: true })
            .ToList();
        var unsided = inlets
            .Where(column => column.Item.Side == null)
            .DistinctBy(column => column.Item.Stream)
            .ToList();
        Side[] taken = [.. inlets.Select(column => column.Item.Side).OfType<Side>().Distinct()];
        double Level(int column) => body.Select(row => CellNumber.Read(row[column], '.')?.Value).Average() ?? 0;

        return (unsided, taken) switch
        {
            ([var only], [var side]) => new() { [only.Item.Stream!.Value] = side.Other() },
            ([var first, var second], []) => new()
            {
                [first.Item.Stream!.Value] = Level(first.Index) > Level(second.Index) ? Side.Hot : Side.Cold,
                [second.Item.Stream!.Value] = Level(first.Index) > Level(second.Index) ? Side.Cold : Side.Hot,
            },
            _ => [],
        };
    }
}
