using HxController.Tables.Formats;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Layout;

/// <summary>
/// Finds the hot stream from the inlet temperatures, if the streams are called tube and shell, or oil and water.
/// </summary>
internal static class HotColdSideDetector
{
    public static Dictionary<WordMeaning, Side> Sides(TableHeader header, List<BufferedRow> body)
    {
        var inlets = header
            .Headings.Index()
            .Where(column => column.Item is { Kind: HeadingQuantity.Inlet, HasStream: true })
            .ToList();
        var withoutSide = inlets
            .Where(column => column.Item.Side == null)
            .DistinctBy(column => column.Item.Stream)
            .ToList();
        Side[] taken = [.. inlets.Select(column => column.Item.Side).OfType<Side>().Distinct()];
        double MeanTemperature(int column) =>
            body.Select(row => CellNumber.Read(row[column], '.')?.Value).Average() ?? 0;

        return (withoutSide, taken) switch
        {
            ([var only], [var side]) => new() { [only.Item.Stream!.Value] = side.Other() },
            ([var first, var second], []) => new()
            {
                [first.Item.Stream!.Value] =
                    MeanTemperature(first.Index) > MeanTemperature(second.Index) ? Side.Hot : Side.Cold,
                [second.Item.Stream!.Value] =
                    MeanTemperature(first.Index) > MeanTemperature(second.Index) ? Side.Cold : Side.Hot,
            },
            _ => [],
        };
    }
}
