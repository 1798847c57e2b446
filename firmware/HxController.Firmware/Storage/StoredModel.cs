using HxController.Control;
using HxController.Protocol;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>The learned model's part of the learned file, in version 2.</summary>
internal static class StoredModel
{
    /// <summary>How many JSON values it has.</summary>
    public const int Values = 3 + 2 * (8 + 2 * KnotCurve.Knots);

    private const int Decimals = 3;

    public static void Write(JsonWriter json, RigModel model)
    {
        json.Open('{').Name("uaLevel").Number(model.UaLevel, Decimals).Name("probeLag").Number(model.ProbeLag, 1);
        Write(json.Name("hot"), model.Hot);
        Write(json.Name("cold"), model.Cold);
        json.Close('}');
    }

    public static void Read(JsonValue json, RigModel model)
    {
        model.UaLevel = json.Find("uaLevel")!.Number;
        model.ProbeLag = json.Find("probeLag")!.Number;
        Read(json.Find("hot")!, model.Hot);
        Read(json.Find("cold")!, model.Cold);
    }

    private static void Write(JsonWriter json, StreamModel stream)
    {
        json.Open('{').Name("capacity").Number(stream.HeatCapacity, 0).Name("leg").Number(stream.LegLitres, Decimals);
        json.Name("rate").Number(stream.RatePerFlow, 1).Name("offset").Number(stream.Offset, 2);
        json.Name("tried").Number(stream.Pump.TriedDuty, Decimals);
        Write(json.Name("film"), stream.Film.Curve, 1);
        Write(json.Name("pump"), stream.Pump.Curve, Decimals);
        json.Close('}');
    }

    private static void Write(JsonWriter json, KnotCurve curve, int decimals)
    {
        json.Open('[');
        foreach (float value in curve.Y)
            json.Number(value, decimals);
        json.Close(']');
    }

    private static void Read(JsonValue json, StreamModel stream)
    {
        stream.HeatCapacity = json.Find("capacity")!.Number;
        stream.LegLitres = json.Find("leg")!.Number;
        stream.RatePerFlow = json.Find("rate")!.Number;
        stream.Offset = json.Find("offset")!.Number;
        stream.Pump.TriedDuty = Clamp(json.Find("tried")!.Number, 0, PumpModel.FlowingDuty);
        Read(json.Find("film")!, stream.Film.Curve);
        Read(json.Find("pump")!, stream.Pump.Curve);
        stream.Pump.Curve.KeepRising();
    }

    private static void Read(JsonValue list, KnotCurve curve)
    {
        for (int knot = 0; knot < KnotCurve.Knots; knot++)
            curve.Y[knot] = (float)list[knot].Number;
    }
}
