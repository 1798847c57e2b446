namespace HxController.Control;

/// <summary>
/// A curve of straight lines between knots. The first knot is at 0, and the others are a fixed ratio apart. Past the
/// last knot the line carries on if it rises, and is level otherwise.
/// </summary>
internal sealed class KnotCurve
{
    public const int Knots = 7;

    // Stored curves depend on this, and on the count.
    private const double KnotRatio = 1.6;

    private int lastKnot;

    public KnotCurve(double highestX)
    {
        for (int knot = Knots - 1; knot > 0; knot--, highestX /= KnotRatio)
            X[knot] = (float)highestX;
    }

    public readonly float[] X = new float[Knots];

    public readonly float[] Y = new float[Knots];

    /// <summary>Of the last <see cref="At"/> or <see cref="Inverse"/>: the knot at which its line starts.</summary>
    public int Knot => lastKnot;

    /// <summary>How far this x is along that line: from 0 to 1, between its knots.</summary>
    public double Fraction(double x) => (x - X[lastKnot]) / (X[lastKnot + 1] - X[lastKnot]);

    /// <summary>Of that line.</summary>
    public double Slope => (Y[lastKnot + 1] - Y[lastKnot]) / (X[lastKnot + 1] - X[lastKnot]);

    public double At(double x) => Interpolate(X, Y, x);

    /// <summary>Only of a curve that is kept rising.</summary>
    public double Inverse(double y) => Interpolate(Y, X, y);

    /// <summary>Gives each two neighbours that fall their mean.</summary>
    public void KeepRising()
    {
        float[] y = Y;
        for (int knot = 1; knot < Knots; knot++)
            if (y[knot] < y[knot - 1])
                y[knot] = y[knot - 1] = (y[knot] + y[knot - 1]) / 2;
    }

    // The search starts where the last one ended, which is seldom far off.
    private double Interpolate(float[] from, float[] to, double value)
    {
        int knot = lastKnot;
        while (value <= from[knot] && knot > 0)
            knot--;
        while (value > from[knot + 1])
        {
            if (knot < Knots - 2)
                knot++;
            else if (to[knot + 1] < to[knot])
                value = from[knot + 1];
            else
                break;
        }

        lastKnot = knot;
        float width = from[knot + 1] - from[knot];
        return width > 0 ? to[knot] + (value - from[knot]) / width * (to[knot + 1] - to[knot]) : to[knot];
    }
}
