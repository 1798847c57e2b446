using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>The hose to an outlet probe, in plug flow: what has left the exchanger, noted at equal volumes.</summary>
internal sealed class ModelledLeg
{
    private const int Marks = 22;
    private const double LitresApart = 0.012;

    // A ring, less the shift.
    private readonly float[] marks = new float[Marks];
    private int newest;
    private double litresSinceMark;
    private double entering;
    private double shift;

    public void Fill(double celsius)
    {
        for (int i = 0; i < Marks; i++)
            marks[i] = 0;
        entering = 0;
        shift = celsius;
    }

    /// <summary>Warms all its water alike.</summary>
    public void Shift(double kelvin) => shift += kelvin;

    public void Flush(double celsius, double litres)
    {
        double before = entering;
        entering = celsius - shift;
        litresSinceMark = Min(litresSinceMark + litres, Marks * LitresApart);
        while (litresSinceMark >= LitresApart)
        {
            litresSinceMark -= LitresApart;
            newest = (newest + 1) % Marks;
            double since = litres > 0 ? Min(litresSinceMark / litres, 1) : 0;
            marks[newest] = (float)(entering + (before - entering) * since);
        }
    }

    /// <summary>°C, so many litres down the leg.</summary>
    public double At(double litres)
    {
        double position = Clamp((litres - litresSinceMark) / LitresApart, 0, Marks - 2);
        int older = (int)position;
        double near = marks[(newest - older + Marks) % Marks];
        double far = marks[(newest - older - 1 + Marks) % Marks];

        return shift + near + (position - older) * (far - near);
    }
}
