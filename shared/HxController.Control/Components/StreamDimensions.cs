using HxController.Thermal;

namespace HxController.Control;

/// <summary>W/K from a stream to the middle of the wall, at L/min and the stream's usual temperature.</summary>
internal delegate double ConductanceLaw(double flow);

/// <summary>
/// All that control is told of one side of an exchanger. Both are first guesses, and are learned. A rough area and
/// hold-up are enough to give them.
/// </summary>
/// <param name="conductance">Above zero at any flow.</param>
/// <param name="heatCapacity">J/K of the stream's hold-up, and of the metal that it wets.</param>
internal sealed class StreamDimensions(ConductanceLaw conductance, double heatCapacity)
{
    public readonly ConductanceLaw Conductance = conductance;
    public readonly double HeatCapacity = heatCapacity;

    /// <summary>By the textbook correlations. Each side has half of the tube, and the shell is taken for another tube.</summary>
    public static StreamDimensions Of(DoublePipe pipe, Side side)
    {
        double ownCapacity =
            side == Side.Hot ? pipe.TubeHeatCapacity : pipe.AnnulusHeatCapacity + pipe.WallHeatCapacity;
        return new StreamDimensions(
            flow => 1 / (1 / FilmConductance(pipe, side, flow) + pipe.WallResistance / 2),
            ownCapacity + pipe.WallHeatCapacity / 2
        );
    }

    private static double FilmConductance(DoublePipe pipe, Side side, double flow)
    {
        double celsius = FilmModel.UsualCelsius(side);
        double massFlow = Water.MassFlow(flow, celsius);
        return side == Side.Hot
            ? pipe.TubeFilmCoefficient(massFlow, celsius) * pipe.InnerArea
            : pipe.AnnulusFilmCoefficient(massFlow, celsius) * pipe.OuterArea;
    }
}
