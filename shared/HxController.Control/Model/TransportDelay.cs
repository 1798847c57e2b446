using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>The hose to an outlet probe, in plug flow: what has left the exchanger, noted at equal volumes.</summary>
internal sealed class TransportDelay
{
    private const int Marks = 18;
    private const double LitresApart = 0.015;

    // A ring of °C, less the shift.
    private readonly float[] marks = new float[Marks];
    private int newest;
    private double litresSinceMark;
    private double entering;
    private double shift;

    /// <summary>Warms all its water alike. It starts at 0 °C.</summary>
    public void Shift(double kelvin) => shift += kelvin;

    public void Flush(double celsius, double litres)
    {
        double before = entering;
        entering = celsius - shift;
        litresSinceMark = Min(litresSinceMark + litres, Marks * LitresApart);
        while (litresSinceMark > LitresApart)
        {
            litresSinceMark -= LitresApart;
            newest = (newest + 1) % Marks;
            marks[newest] = (float)(entering + (before - entering) * litresSinceMark / litres);
        }
    }

    /// <summary>°C, so many litres down the hose.</summary>
    public double At(double litres)
    {
        double position = Clamp((litres - litresSinceMark) / LitresApart, 0, Marks - 2);
        int older = (int)position;
        double near = marks[(newest - older + Marks) % Marks];
        double far = marks[(newest - older - 1 + Marks) % Marks];
        return shift + near + (position - older) * (far - near);
    }
}
