using HxController.Control;
using HxController.Protocol;
using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>
/// Reads the model of a learned file of version 1: one list of factors on that version's first guesses. Its films were
/// factors on a law that the model no longer has, so they are learned again.
/// </summary>
internal static class StoredModelV1
{
    // Places in the list. Of each pair the hot stream's comes first, and each pump has three shapes.
    private const int FlowRatio = 17;
    private const int ProbeLag = 18;
    private const int HeatCapacities = 19;
    private const int Legs = 21;
    private const int Offsets = 23;
    private const int PumpShapes = 25;
    private const int PumpGains = 31;

    // That version's first guesses, in s and L.
    private const double UsualProbeLag = 15.9;
    private const double UsualLegLitres = 0.0855;

    public static void Read(JsonValue file, RigModel model, RigSettings settings)
    {
        JsonValue list = file.Find("model")!;
        model.ProbeLag = UsualProbeLag * list[ProbeLag].Number;
        model.Cold.RatePerFlow = StreamModel.WaterRate * list[FlowRatio].Number;
        for (int side = 0; side < Sides.Count; side++)
        {
            StreamModel stream = model.Stream((Side)side);
            stream.HeatCapacity *= list[HeatCapacities + side].Number;
            stream.LegLitres = UsualLegLitres * list[Legs + side].Number;
            stream.Offset = list[Offsets + side].Number;

            // A floor of 0 was never used.
            double floor = file.Find("floors")![side].Number;
            if (floor > 0)
                stream.Pump.TriedDuty = Min(floor, PumpModel.FlowingDuty);
            KnotCurve curve = stream.Pump.Curve;
            for (int knot = 0; knot < KnotCurve.Knots; knot++)
                curve.Y[knot] = (float)SquaredFlow(Sqrt(curve.X[knot]), list, side, settings.PumpCurves[side]);
            curve.KeepRising();
        }
    }

    // A measured curve or a centrifugal pump's, plus shapes that move the dead band, straighten it and flatten its top.
    private static double SquaredFlow(double duty, JsonValue list, int side, double[] measured)
    {
        double top = PumpCurve.Flow(measured, 1);
        double centrifugal = (duty * duty - 0.25 * 0.25) / (1 - 0.25 * 0.25);
        double straight = Max(duty - 0.2, 0) / 0.8;
        int shapes = PumpShapes + 3 * side;
        double shaped =
            list[shapes].Number * -0.045 * (1 - duty * duty)
            + list[shapes + 1].Number * (duty > 0.25 ? straight * straight - centrifugal : 0)
            + list[shapes + 2].Number * Min(0.8 * 0.8 - duty * duty, 0);
        double listed = PumpCurve.Flow(measured, duty);
        double firstGuess = measured.Length > 0 ? listed * listed : top * top * centrifugal;
        return list[PumpGains + side].Number * (firstGuess + top * top * shaped);
    }
}
