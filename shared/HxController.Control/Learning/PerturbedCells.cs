using HxController.Thermal;

namespace HxController.Control;

/// <summary>The things that the cells are perturbed by, each as a share of itself.</summary>
internal enum Perturbation
{
    Ua,
    HotRate,
    ColdRate,

    /// <summary>Scaling these four and the cold heat capacity alike changes nothing, so that one needs no copy.</summary>
    HotHeatCapacity,

    /// <summary>What was added to the inlets to make up for their probes' lag.</summary>
    InletLead,
    Count,
}

/// <summary>
/// Sensitivities by finite differences: a copy of the model's cells for each <see cref="Perturbation"/>, and one without.
/// They take longer steps than the model, since only their differences are used.
/// </summary>
internal sealed class PerturbedCells(RigModel model)
{
    private readonly CellModel[] copies = [new(), new(), new(), new(), new()];
    private readonly CellModel unperturbed = new();

    public void Start()
    {
        unperturbed.CopyFrom(model.Cells);
        foreach (CellModel copy in copies)
            copy.CopyFrom(model.Cells);
    }

    public void Advance(double seconds)
    {
        CellModelInputs at = model.Now;
        unperturbed.Advance(ref at, seconds, 1);
        Advance(Perturbation.Ua, ref at, ref at.Ua, seconds);
        Advance(Perturbation.HotRate, ref at, ref at.HotRate, seconds);
        Advance(Perturbation.ColdRate, ref at, ref at.ColdRate, seconds);
        Advance(Perturbation.HotHeatCapacity, ref at, ref at.HotHeatCapacity, seconds);
        at.HotIn += PumpModel.SmallChange * model.Hot.Inlet.Lead;
        at.ColdIn += PumpModel.SmallChange * model.Cold.Inlet.Lead;
        copies[(int)Perturbation.InletLead].Advance(ref at, seconds, 1);
    }

    /// <summary>K of an outlet for a unit share.</summary>
    public double Sensitivity(Side outlet, Perturbation to) =>
        (copies[(int)to].Outlet(outlet, model.Counter) - unperturbed.Outlet(outlet, model.Counter))
        / PumpModel.SmallChange;

    /// <summary>Moves the model's cells to where they would be, had each thing always been different by its share.</summary>
    public void Correct(double[] shares)
    {
        for (int i = 0; i < copies.Length; i++)
            model.Cells.AddDifference(unperturbed, copies[i], (float)(shares[i] / PumpModel.SmallChange));
    }

    private void Advance(Perturbation copy, ref CellModelInputs at, ref double perturbed, double seconds)
    {
        double value = perturbed;
        perturbed *= 1 + PumpModel.SmallChange;
        copies[(int)copy].Advance(ref at, seconds, 1);
        perturbed = value;
    }
}
