namespace HxController.Tests.Support;

/// <summary>Assertions that xunit lacks.</summary>
internal static class Check
{
    public static void Within(double expected, double? actual, double relative)
    {
        double tolerance = Math.Abs(expected) * relative;
        Assert.InRange(actual ?? double.NaN, expected - tolerance, expected + tolerance);
    }
}
