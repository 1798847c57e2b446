using static System.Math;

namespace HxController.Design;

/// <summary>A cross-section that a fluid flows along. Sizes are in m.</summary>
/// <param name="Area">m².</param>
/// <param name="WettedPerimeter">m.</param>
/// <param name="DevelopedNusselt">Of fully developed laminar flow at uniform wall temperature.</param>
/// <param name="LaminarFriction">Darcy's f times Re in laminar flow: 64 in a round tube.</param>
public sealed record Channel(double Area, double WettedPerimeter, double DevelopedNusselt, double LaminarFriction)
{
    /// <summary>4 A / P, in m.</summary>
    public double HydraulicDiameter => 4 * Area / WettedPerimeter;

    /// <summary>A round tube.</summary>
    public static Channel Round(double diameter) =>
        new(
            PI / 4 * DesignException.Positive(diameter, "The diameter") * diameter,
            PI * diameter,
            PipeFlow.RoundTubeNusselt,
            64
        );

    /// <summary>An annulus that passes heat through its inner wall alone.</summary>
    public static Channel Annulus(double innerDiameter, double outerDiameter)
    {
        DesignException.Unless(
            innerDiameter > 0 && outerDiameter > innerDiameter,
            "An annulus's outer diameter must be larger than its inner one."
        );
        double ratio = innerDiameter / outerDiameter;

        // The exact form cancels as the gap closes, where it tends to that of parallel plates.
        double friction =
            ratio > 0.99 ? 96 : 64 * (1 - ratio) * (1 - ratio) / (1 + ratio * ratio + (1 - ratio * ratio) / Log(ratio));
        return new(
            PI / 4 * (outerDiameter * outerDiameter - innerDiameter * innerDiameter),
            PI * (outerDiameter + innerDiameter),
            PipeFlow.AnnulusNusselt(ratio),
            friction
        );
    }

    /// <summary>A rectangular duct that passes heat through all four walls, by Shah and London's polynomials.</summary>
    /// <example>A square has Nu 2.98 and f Re 56.9.</example>
    public static Channel Rectangle(double width, double height)
    {
        double a =
            Min(DesignException.Positive(width, "The width"), DesignException.Positive(height, "The height"))
            / Max(width, height);
        return new(
            width * height,
            2 * (width + height),
            7.541 * (1 + a * (-2.610 + a * (4.970 + a * (-5.119 + a * (2.702 + a * -0.548))))),
            96 * (1 + a * (-1.3553 + a * (1.9467 + a * (-1.7012 + a * (0.9564 + a * -0.2537)))))
        );
    }

    /// <summary>
    /// The space between a tube and a rectangular duct. Its laminar constants are those of the annulus with the same
    /// area.
    /// </summary>
    public static Channel AroundTube(double tubeDiameter, double width, double height)
    {
        DesignException.Unless(
            Min(width, height) >= tubeDiameter,
            "duct.width and duct.height must be at least tube.outerDiameter."
        );
        return Annulus(tubeDiameter, Sqrt(4 / PI * width * height)) with
        {
            WettedPerimeter = 2 * (width + height) + PI * tubeDiameter,
        };
    }
}
