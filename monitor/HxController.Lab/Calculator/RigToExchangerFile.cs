using HxController.Design;
using HxController.Recording.Samples;

namespace HxController.Lab.Calculator;

/// <summary>Describes a rig as an exchanger file, at its present inlet temperatures and flows.</summary>
internal static class RigToExchangerFile
{
    public static ExchangerFile Of(RigSettings settings, SampleRecord? now)
    {
        static string Millimetres(double metres) => $"{metres * 1000:0.###} mm";
        string Flow(Side side, double fallback) => $"{(now?[side.Flow()] is > 0 and var flow ? flow : fallback)} L/min";
        return ExchangerFile
            .Parse(ExampleFiles.Text("double-pipe"))
            .With("length", $"{settings.Length} m")
            .With("shellDiameter", Millimetres(settings.ShellDiameter))
            .With("tube.innerDiameter", Millimetres(settings.TubeInnerDiameter))
            .With("tube.outerDiameter", Millimetres(settings.TubeOuterDiameter))
            .With("tube.material", settings.TubeMaterial.Name())
            .With("arrangement", now?[SampleTextField.Arrangement] ?? Arrangement.Counter.Name())
            .With("inside.inlet", $"{now?[Field.HotIn] ?? 55} °C")
            .With("inside.flow", Flow(Side.Hot, fallback: 1))
            .With("outside.inlet", $"{now?[Field.ColdIn] ?? 20} °C")
            .With("outside.flow", Flow(Side.Cold, fallback: 0.4));
    }
}
