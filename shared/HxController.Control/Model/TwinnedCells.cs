using HxController.Thermal;

namespace HxController.Control;

/// <summary>
/// The cells that follow the rig, and a twin of them for each <see cref="Cause"/>, with that one nudged.
/// </summary>
internal sealed class TwinnedCells
{
    private const double Nudge = 0.02;

    private readonly CellModel[] twins = [new(), new(), new(), new(), new()];

    public CellModel Cells { get; } = new();

    /// <summary>For anyone's use between two calls.</summary>
    public CellModel Scratch { get; } = new();

    public void Fill(double hotCelsius, double coldCelsius)
    {
        Cells.Fill(hotCelsius, coldCelsius);
        foreach (CellModel twin in twins)
            twin.CopyFrom(Cells);
    }

    /// <summary>The leads are in K.</summary>
    public void Advance(Conditions now, double hotLead, double coldLead, double seconds)
    {
        Cells.Advance(ref now, seconds, 1);
        for (int cause = 0; cause < Cause.Count; cause++)
        {
            Conditions nudged = now;
            switch (cause)
            {
                case Cause.Ua:
                    nudged.Ua *= 1 + Nudge;
                    break;
                case Cause.HotRate:
                    nudged.HotRate *= 1 + Nudge;
                    break;
                case Cause.ColdRate:
                    nudged.ColdRate *= 1 + Nudge;
                    break;
                case Cause.HotHeatCapacity:
                    nudged.HotHeatCapacity *= 1 + Nudge;
                    break;
                default:
                    nudged.HotIn += Nudge * hotLead;
                    nudged.ColdIn += Nudge * coldLead;
                    break;
            }

            twins[cause].Advance(ref nudged, seconds, 1);
        }
    }

    /// <summary>Fills in K of one outlet for a unit of each cause.</summary>
    public void Sense(Side side, bool counter, double[] perCause)
    {
        double outlet = Cells.Outlet(side, counter);
        for (int cause = 0; cause < Cause.Count; cause++)
            perCause[cause] = (twins[cause].Outlet(side, counter) - outlet) / Nudge;
    }

    /// <summary>Moves to where the cells would be had the causes always been different by these shares.</summary>
    public void Correct(double[] byCause)
    {
        Scratch.Clear();
        for (int cause = 0; cause < Cause.Count; cause++)
            Scratch.AddDifference(Cells, twins[cause], byCause[cause] / Nudge);
        Cells.Add(Scratch);
        foreach (CellModel twin in twins)
            twin.Add(Scratch);
    }
}
