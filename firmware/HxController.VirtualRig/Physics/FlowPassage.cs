using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.VirtualRig;

/// <summary>
/// The tube or the annulus, and its true film coefficient. The laws are written out here, apart from the libraries',
/// so that the controller meets films that it does not share.
/// </summary>
internal sealed class FlowPassage(AsBuiltStream build, double length, double core, double bore)
{
    private const double RoundTubeNusselt = 3.66;

    private readonly double hydraulicDiameter = bore - core;

    // Fully developed laminar flow; in an annulus, with the outer wall insulated (VDI Heat Atlas, G2).
    private readonly double leastNusselt = RoundTubeNusselt + (core > 0 ? 1.2 * Pow(core / bore, -0.8) : 0);

    /// <summary>W/(m²·K), for kg/s of water at a mean temperature in °C.</summary>
    public double FilmCoefficient(double massFlow, double celsius)
    {
        double reynolds = 4 * massFlow / (Pi * (core + bore) * Water.Viscosity(celsius));
        double nusselt = Nusselt(reynolds, Water.Prandtl(celsius));
        return build.FilmFactor * nusselt * Water.Conductivity(celsius) / hydraulicDiameter;
    }

    private static double DittusBoelter(double reynolds, double prandtl) =>
        0.023 * Pow(reynolds, 0.8) * Pow(prandtl, 0.35);

    private static double Gnielinski(double reynolds, double prandtl)
    {
        double root = 0.790 * Log(reynolds) - 1.64;
        double eighthOfFriction = 1 / (8 * root * root);
        double divisor = 1 + 12.7 * Sqrt(eighthOfFriction) * (Pow(prandtl, 2.0 / 3) - 1);
        return eighthOfFriction * (reynolds - 1000) * prandtl / divisor;
    }

    private double Nusselt(double reynolds, double prandtl) =>
        build.Film switch
        {
            FilmLaw.Textbook => Textbook(reynolds, prandtl),
            FilmLaw.Blend => Blend(reynolds, prandtl),
            _ => Max(leastNusselt, DittusBoelter(reynolds, prandtl)),
        };

    private double Textbook(double reynolds, double prandtl)
    {
        if (reynolds >= build.TransitionEnd)
            return Gnielinski(reynolds, prandtl);
        double laminar = Hausen(Graetz(Min(reynolds, build.TransitionStart), prandtl));
        if (reynolds <= build.TransitionStart)
            return laminar;
        return laminar + (Gnielinski(build.TransitionEnd, prandtl) - laminar) * WayThroughTransition(reynolds);
    }

    private double Blend(double reynolds, double prandtl)
    {
        double way = WayThroughTransition(reynolds);
        double turbulentShare = way * way * (3 - 2 * way);
        double laminar = Leveque(Graetz(reynolds, prandtl));
        if (way == 0)
            return laminar;
        return laminar + turbulentShare * Max(0, DittusBoelter(reynolds, prandtl) - laminar);
    }

    private double WayThroughTransition(double reynolds) =>
        Clamp((reynolds - build.TransitionStart) / (build.TransitionEnd - build.TransitionStart), 0, 1);

    private double Graetz(double reynolds, double prandtl) => reynolds * prandtl * hydraulicDiameter / length;

    private double Hausen(double graetz) => leastNusselt + 0.0668 * graetz / (1 + 0.04 * Pow(graetz, 2.0 / 3));

    // 1.615 Gz^⅓ at the entrance, joined to the developed value by their cubes.
    private double Leveque(double graetz) =>
        Pow(leastNusselt * leastNusselt * leastNusselt + 1.615 * 1.615 * 1.615 * graetz, 1.0 / 3);
}
