using HxController.Tables.Points;

namespace HxController.Lab.Analysis;

/// <summary>A quantity calculated from a point's readings, and the sample field with the same meaning.</summary>
internal sealed record DerivedQuantity(Field Field, string Unit, Func<PointPerformance, double?> Selector)
{
    public static readonly DerivedQuantity[] All =
    [
        new(Field.HotHeatRate, "W", result => result.HotHeatRate),
        new(Field.ColdHeatRate, "W", result => result.ColdHeatRate),
        new(Field.HeatRate, "W", result => result.HeatRate),
        new(Field.Imbalance, "", result => result.Imbalance),
        new(Field.Lmtd, "K", result => result.Lmtd),
        new(Field.Cr, "", result => result.Cr),
        new(Field.Effectiveness, "", result => result.Effectiveness),
        new(Field.Ntu, "", result => result.Ntu),
        new(Field.Ua, "W/K", result => result.Ua),
    ];
}
