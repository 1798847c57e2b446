using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// How one outlet's modelled reading depends on each <see cref="LearnedParameter"/>. A reading shows the flows of the last
/// half minute, so each sensitivity is carried down the leg and through the well and the probe, as the temperature is.
/// </summary>
internal sealed class OutletSensitivity(RigModel model, PerturbedCells cells, StreamModel stream, int count)
{
    // K for a unit share. A knot that is out of use fades for ever, and each one that counts costs the filter a column.
    private const float Negligible = 0.01f;

    // For a knot, the share of UA that it has lately made. For a dead band, the share of the flow that a unit takes.
    private readonly float[] weights = new float[count];
    private readonly float[] atLegEnd = new float[count];
    private readonly float[] inWell = new float[count];

    /// <summary>K of the reading for a unit of each.</summary>
    public readonly float[] OfReading = new float[count];

    /// <param name="atOutlet">Room for the sensitivities of the water that leaves the exchanger.</param>
    /// <param name="seconds">Since the last call.</param>
    public void Update(float[] atOutlet, double seconds)
    {
        float taken = (float)(seconds / (model.Tuning.FlowMemory * stream.Residence(stream.Flow) + seconds));
        Weigh(model.Hot, taken);
        Weigh(model.Cold, taken);
        FindAtOutlet(atOutlet);
        Carry(atOutlet, seconds);
        OfReading[(int)LearnedParameter.HotOffset + (int)stream.Side] = 1;
    }

    /// <summary>The shares by which these changes have, in effect, changed each <see cref="Perturbation"/>.</summary>
    public double[] SharesOf(float[] changes)
    {
        double ua = changes[(int)LearnedParameter.UaLevel];
        for (int i = 0; i < (int)LearnedParameter.UaLevel; i++)
            ua += weights[i] * changes[i];
        double hotFlow = 0;
        double coldFlow = 0;
        if (count > (int)LearnedParameter.HotDeadBand)
        {
            hotFlow = weights[(int)LearnedParameter.HotDeadBand] * changes[(int)LearnedParameter.HotDeadBand];
            coldFlow = weights[(int)LearnedParameter.ColdDeadBand] * changes[(int)LearnedParameter.ColdDeadBand];
            ua += model.UaExponent(model.Hot) * hotFlow + model.UaExponent(model.Cold) * coldFlow;
        }

        double coldCapacity = changes[(int)LearnedParameter.ColdHeatCapacity];
        return
        [
            ua - coldCapacity,
            hotFlow - coldCapacity,
            coldFlow + changes[(int)LearnedParameter.ColdRate] - coldCapacity,
            changes[(int)LearnedParameter.HotHeatCapacity] - coldCapacity,
            changes[(int)LearnedParameter.ProbeLag],
        ];
    }

    /// <summary>Moves the modelled probe to where it would be, had these changes always held.</summary>
    public void Correct(float[] changes)
    {
        float[] legs = atLegEnd;
        float[] wells = inWell;
        float[] readings = OfReading;
        float leg = 0;
        float well = 0;
        float reading = -changes[(int)LearnedParameter.HotOffset + (int)stream.Side];
        for (int i = 0; i < readings.Length; i++)
        {
            if (readings[i] == 0)
                continue;
            float change = changes[i];
            leg += legs[i] * change;
            well += wells[i] * change;
            reading += readings[i] * change;
        }

        stream.Probe.Shift(leg, well, reading);
        stream.Disturbance -= reading;
    }

    private void Weigh(StreamModel of, float taken)
    {
        float[] weight = weights;
        int first = (int)of.Side * KnotCurve.Knots;
        for (int i = first; i < first + KnotCurve.Knots; i++)
            weight[i] = weight[i] > Negligible ? weight[i] * (1 - taken) : 0;

        KnotCurve curve = of.Film.Curve;
        double flow = FilmModel.EquivalentFlow(of.Side, of.Flow, of.Mean);
        double conductance = curve.At(flow);
        int knot = curve.Knot;
        double ofUpper = Min(curve.Fraction(flow) * curve.Y[knot + 1] / conductance, 1);
        double share = taken * model.FilmShare(of);
        weight[first + knot] += (float)(share * (1 - ofUpper));
        weight[first + knot + 1] += (float)(share * ofUpper);
        if (count <= (int)LearnedParameter.HotDeadBand)
            return;

        PumpModel pump = of.Pump;
        double least = model.Tuning.LeastFlow;
        double perDeadBand = -pump.LossToDeadBand(pump.Duty * pump.Duty) / (2 * Max(of.Flow * of.Flow, least * least));
        int deadBand = (int)LearnedParameter.HotDeadBand + (int)of.Side;
        weight[deadBand] += (float)(taken * ((pump.Duty > 0 ? perDeadBand : 0) - weight[deadBand]));
    }

    // The chain rule, from the few perturbations to every parameter.
    private void FindAtOutlet(float[] to)
    {
        float perUa = (float)cells.Sensitivity(stream.Side, Perturbation.Ua);
        float perHotRate = (float)cells.Sensitivity(stream.Side, Perturbation.HotRate);
        float perColdRate = (float)cells.Sensitivity(stream.Side, Perturbation.ColdRate);
        float perHotCapacity = (float)cells.Sensitivity(stream.Side, Perturbation.HotHeatCapacity);
        float[] weight = weights;
        System.Array.Clear(to, 0, count);
        for (int i = 0; i < (int)LearnedParameter.UaLevel; i++)
            to[i] = perUa * weight[i];
        to[(int)LearnedParameter.UaLevel] = perUa;
        to[(int)LearnedParameter.ColdRate] = perColdRate;
        to[(int)LearnedParameter.ProbeLag] = (float)cells.Sensitivity(stream.Side, Perturbation.InletLead);
        to[(int)LearnedParameter.HotHeatCapacity] = perHotCapacity;
        to[(int)LearnedParameter.ColdHeatCapacity] = -(perUa + perHotRate + perColdRate + perHotCapacity);
        if (count <= (int)LearnedParameter.HotDeadBand)
            return;
        double perHotFlow = perHotRate + perUa * model.UaExponent(model.Hot);
        double perColdFlow = perColdRate + perUa * model.UaExponent(model.Cold);
        to[(int)LearnedParameter.HotDeadBand] = (float)perHotFlow * weight[(int)LearnedParameter.HotDeadBand];
        to[(int)LearnedParameter.ColdDeadBand] = (float)perColdFlow * weight[(int)LearnedParameter.ColdDeadBand];
    }

    // For the sensitivities a stirred leg is near enough.
    private void Carry(float[] atOutlet, double seconds)
    {
        ProbeModel probe = stream.Probe;
        double litres = stream.Flow / 60 * seconds;
        double wellLag = model.Tuning.WellShare * model.ProbeLag;
        double ownLag = model.ProbeLag - wellLag;
        float legTakes = (float)(litres / (stream.LegLitres + litres));
        float wellTakes = (float)(seconds / (wellLag + seconds));
        float probeTakes = (float)(seconds / (ownLag + seconds));
        float[] legs = atLegEnd;
        float[] wells = inWell;
        float[] readings = OfReading;

        // A longer leg or lag acts part of the way along. The leg's slope is taken widely, to feel a front coming.
        double perLeg = probe.Leg.At(1.5 * stream.LegLitres) - probe.Leg.At(0.5 * stream.LegLitres);
        float intoWell = (float)(perLeg * seconds / wellLag);
        wells[(int)LearnedParameter.HotLeg + (int)stream.Side] += intoWell;
        int deadBand = (int)LearnedParameter.HotDeadBand + (int)stream.Side;
        if (deadBand < count)
            wells[deadBand] -= intoWell * weights[deadBand];
        wells[(int)LearnedParameter.ProbeLag] -= (float)(probe.WellSlope * seconds);
        readings[(int)LearnedParameter.ProbeLag] -= (float)(probe.Slope * seconds);

        for (int i = 0; i < readings.Length; i++)
        {
            float fed = atOutlet[i];
            float reading = readings[i];
            if (fed == 0 && i < (int)LearnedParameter.UaLevel && reading * reading < Negligible * Negligible)
            {
                readings[i] = 0;
                continue;
            }

            float leg = legs[i] += legTakes * (fed - legs[i]);
            float well = wells[i] += wellTakes * (leg - wells[i]);
            readings[i] = reading + probeTakes * (well - reading);
        }
    }
}
