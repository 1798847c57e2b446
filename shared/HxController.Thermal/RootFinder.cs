namespace HxController.Thermal;

/// <summary>Whether x lies below the point that is sought.</summary>
internal delegate bool IsBelow(double x);

/// <summary>Finds the point at which a condition stops being true, by halving an interval that holds it.</summary>
internal static class RootFinder
{
    // One for each bit of a double, and one more.
    private const int Halvings = 54;

    /// <summary>Gives the upper end of the last interval.</summary>
    public static double Bisect(double low, double high, IsBelow isBelow)
    {
        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = (low + high) / 2;
            if (isBelow(middle))
                low = middle;
            else
                high = middle;
        }

        return high;
    }
}
