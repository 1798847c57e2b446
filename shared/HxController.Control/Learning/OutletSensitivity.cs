using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// How one outlet's modelled reading depends on each thing that is <see cref="Learned"/>. A reading shows the flows of
/// the last half minute, so each dependence is carried down the leg and through the probe, as the water's temperature
/// is.
/// </summary>
internal sealed class OutletSensitivity(RigModel model, StreamModel stream, int count)
{
    private const int Knots = Learned.FilmKnots;
    private const int Shapes = Learned.PumpShapes;
    private const double Negligible = 0.002;

    // K for a unit share. A knot that is out of use fades for ever, and each one that counts costs the filter a column.
    private const double Faded = 0.002;

    // The share of a residence time over which an outlet remembers a flow.
    private const double Memory = 0.311;

    // Single precision is ample for these, and the board's heap is small.
    // For knots, the share of UA that each has lately made. For pump shapes, the share of the flow.
    private readonly float[] weights = new float[count];
    private readonly double[] uaPerFlow = new double[2];
    private readonly float[] atLegEnd = new float[count];
    private readonly float[] inWell = new float[count];
    private bool hasWeights;

    /// <summary>K of the reading for a unit of each.</summary>
    public float[] OfReading { get; } = new float[count];

    /// <summary>The power of a stream's flow that UA has lately gone as.</summary>
    public double UaPerFlow(Side side) => uaPerFlow[(int)side];

    /// <summary>
    /// Call after every second update of the model, while the films and pumps still describe that second's flows.
    /// </summary>
    /// <param name="perCause">Room for the sensitivities to the causes.</param>
    /// <param name="atOutlet">Room for those to what is learned.</param>
    /// <param name="seconds">Since the last call.</param>
    public void Update(double[] perCause, double[] atOutlet, double seconds)
    {
        double taken = hasWeights ? seconds / (Memory * stream.Residence(stream.Flow) + seconds) : 1;
        hasWeights = true;
        Weigh(model.Hot, taken);
        Weigh(model.Cold, taken);
        model.Exchanger.Sense(stream.Side, model.Counter, perCause);
        Spread(perCause, atOutlet);
        Carry(atOutlet);
    }

    /// <summary>Adds to each cause the share by which these changes have, in effect, changed it.</summary>
    public void AddCauses(double[] changes, double[] byCause)
    {
        double coldCapacity = changes[Learned.ColdHeatCapacity];
        double ua = changes[Learned.UaLevel];
        for (int i = Learned.Films; i < Learned.UaLevel; i++)
            ua += weights[i] * changes[i];
        for (Side side = Side.Hot; side <= Side.Cold; side++)
        {
            double flow = 0;
            int first = Learned.FirstShapeOf(side);
            for (int i = first; i < first + Shapes && i < count; i++)
                flow += weights[i] * changes[i];
            ua += uaPerFlow[(int)side] * flow;
            byCause[Cause.RateOf(side)] = flow - coldCapacity;
        }

        byCause[Cause.Ua] = ua - coldCapacity;
        byCause[Cause.ColdRate] += changes[Learned.FlowRatio];
        byCause[Cause.HotHeatCapacity] = changes[Learned.HotHeatCapacity] - coldCapacity;
        byCause[Cause.InletLead] = changes[Learned.ProbeLag];
    }

    /// <summary>Moves the modelled probe to where it would be had these changes always held.</summary>
    public void Correct(double[] changes)
    {
        float[] legs = atLegEnd;
        float[] wells = inWell;
        float[] readings = OfReading;
        double leg = 0;
        double well = 0;
        double reading = 0;
        for (int i = 0; i < count; i++)
        {
            if (readings[i] == 0)
                continue;
            double change = changes[i];
            leg += legs[i] * change;
            well += wells[i] * change;
            reading += readings[i] * change;
        }

        stream.Probe.Shift(leg, well, reading);
        stream.Residual -= reading;
    }

    private void Weigh(StreamModel of, double taken)
    {
        LearnedFilm film = of.Film;
        double share = model.FilmShare(of);
        float[] weight = weights;
        int first = Learned.FirstKnotOf(of.Side);
        for (int i = first; i < first + Knots; i++)
            weight[i] = (float)(weight[i] > Negligible ? weight[i] * (1 - taken) : 0);
        weight[first + film.Knot] += (float)(taken * share * (1 - film.UpperShare));
        weight[first + film.Knot + 1] += (float)(taken * share * film.UpperShare);
        uaPerFlow[(int)of.Side] += taken * (share * film.Exponent - uaPerFlow[(int)of.Side]);
        if (count <= Learned.Pumps)
            return;

        double flow = Max(of.Flow, 0.08 * of.Pump.TopFlow);
        for (int shape = 0; shape < Shapes; shape++)
        {
            int i = of.Pump.FirstShape + shape;
            weight[i] += (float)(taken * (of.Pump.PerShape[shape] / (2 * flow * flow) - weight[i]));
        }
    }

    // From the sensitivities to a few causes, those to everything that is learned.
    private void Spread(double[] per, double[] to)
    {
        double perUa = per[Cause.Ua];
        float[] weight = weights;
        for (int i = Learned.Films; i < Learned.UaLevel; i++)
            to[i] = perUa * weight[i];
        to[Learned.UaLevel] = perUa;
        to[Learned.FlowRatio] = per[Cause.ColdRate];
        to[Learned.ProbeLag] = per[Cause.InletLead];
        to[Learned.HotHeatCapacity] = per[Cause.HotHeatCapacity];
        to[Learned.ColdHeatCapacity] = -(perUa + per[Cause.HotRate] + per[Cause.ColdRate] + per[Cause.HotHeatCapacity]);
        for (int i = Learned.Legs; i < Learned.Pumps; i++)
            to[i] = 0;
        for (int i = Learned.Pumps; i < count; i++)
        {
            Side side = i < Learned.Pumps + Shapes ? Side.Hot : Side.Cold;
            to[i] = (per[Cause.RateOf(side)] + perUa * uaPerFlow[(int)side]) * weight[i];
        }
    }

    // How far a lag moves in two steps, from how far it does in one.
    private static double Twice(double takes) => takes * (2 - takes);

    // For the sensitivities a stirred leg is near enough.
    private void Carry(double[] atOutlet)
    {
        ModelledProbe probe = stream.Probe;
        double legTakes = Twice(probe.LegTakes);
        double wellTakes = Twice(probe.WellTakes);
        double probeTakes = Twice(probe.ProbeTakes);
        float[] legs = atLegEnd;
        float[] wells = inWell;
        float[] readings = OfReading;
        double wellKeeps = 1 - Min(wellTakes, 0.999);
        wells[Learned.LegOf(stream.Side)] += (float)(wellTakes * probe.PerLeg / wellKeeps);
        wells[Learned.ProbeLag] += (float)(wellTakes * probe.WellPerLag / wellKeeps);

        // A faster flow crosses the leg sooner.
        for (int i = stream.Pump.FirstShape; i < stream.Pump.FirstShape + Shapes && i < count; i++)
            wells[i] -= (float)(wellTakes * probe.PerLeg * weights[i] / wellKeeps);
        readings[Learned.ProbeLag] += (float)(probeTakes * probe.ProbePerLag / (1 - probeTakes));
        for (int i = 0; i < count; i++)
        {
            double fed = atOutlet[i];
            if (fed == 0 && i < Learned.UaLevel)
            {
                double reading = readings[i];
                if (reading == 0)
                    continue;
                if (reading * reading < Faded * Faded)
                {
                    readings[i] = legs[i] = wells[i] = 0;
                    continue;
                }
            }

            double leg = legs[i] += (float)(legTakes * (fed - legs[i]));
            double well = wells[i] += (float)(wellTakes * (leg - wells[i]));
            readings[i] += (float)(probeTakes * (well - readings[i]));
        }
    }
}
