using System;

namespace HxController.Thermal;

/// <summary>
/// Elementary functions in plain arithmetic. The board's System.Math is single precision, and these give the
/// same bits on the board and the PC. Arguments must be finite.
/// </summary>
internal static class PreciseMath
{
    public const double Pi = 3.141592653589793;

    // ln 2 in two parts, so that a whole multiple of the first is exact.
    private const double Ln2High = 0.693147180369123816490;
    private const double Ln2Low = 1.90821492927058770002e-10;
    private const double Ln2 = 0.6931471805599453;
    private const double Sqrt2 = 1.4142135623730951;
    private const double SmallestNormal = 2.2250738585072014e-308;
    private const int ExponentBias = 1023;

    public static bool IsFinite(double x) => !double.IsNaN(x) && !double.IsInfinity(x);

    public static double Abs(double x) => x < 0 ? -x : x;

    public static double Min(double a, double b) => a < b ? a : b;

    public static double Max(double a, double b) => a > b ? a : b;

    public static double Clamp(double x, double low, double high) =>
        x < low ? low
        : x > high ? high
        : x;

    /// <summary>The nearest whole number, halves away from zero.</summary>
    public static long Round(double x) => x < 0 ? -(long)(0.5 - x) : (long)(x + 0.5);

    public static double Exp(double x)
    {
        if (x < -708)
            return 0;
        if (x > 709)
            return double.PositiveInfinity;
        int twos = (int)Round(x / Ln2);
        return (1 + ExpM1Series(x - twos * Ln2High - twos * Ln2Low)) * PowerOfTwo(twos);
    }

    /// <summary>e^x − 1, accurate near 0.</summary>
    public static double ExpM1(double x) => Abs(x) < 0.35 ? ExpM1Series(x) : Exp(x) - 1;

    public static double Log(double x)
    {
        if (x <= 0)
            throw new ArgumentOutOfRangeException(nameof(x), "A logarithm needs a positive number.");
        if (x < SmallestNormal)
            return Log(x * PowerOfTwo(64)) - 64 * Ln2;
        long bits = BitConverter.DoubleToInt64Bits(x);
        int twos = (int)(bits >> 52) - ExponentBias;
        double mantissa = BitConverter.Int64BitsToDouble((bits & 0xFFFFFFFFFFFFFL) | 0x3FF0000000000000L);
        if (mantissa > Sqrt2)
        {
            mantissa *= 0.5;
            twos++;
        }

        return twos * Ln2High + (Log1PSeries(mantissa - 1) + twos * Ln2Low);
    }

    /// <summary>ln(1 + x), accurate near 0.</summary>
    public static double Log1P(double x) => x > -0.29 && x < 0.41 ? Log1PSeries(x) : Log(1 + x);

    public static double Sqrt(double x)
    {
        if (x < 0)
            throw new ArgumentOutOfRangeException(nameof(x), "A square root needs a number of 0 or more.");
        if (x == 0)
            return 0;
        if (x < SmallestNormal)
            return Sqrt(x * PowerOfTwo(64)) * PowerOfTwo(-32);

        // Halving the exponent is within 6%, and each Newton step doubles the digits.
        double root = BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(x) >> 1) + 0x1FF8000000000000L);
        root = 0.5 * (root + x / root);
        root = 0.5 * (root + x / root);
        root = 0.5 * (root + x / root);
        return 0.5 * (root + x / root);
    }

    /// <summary>x^y for x of 0 or more; y must be positive where x is 0.</summary>
    public static double Pow(double x, double y) => x == 0 ? 0 : Exp(y * Log(x));

    public static double Tanh(double x)
    {
        double decay = ExpM1(-2 * Abs(x));
        double magnitude = -decay / (2 + decay);
        return x < 0 ? -magnitude : magnitude;
    }

    /// <summary>(1 − e^−x) / x, the mean of e^−t over 0 to x. It is 1 at x = 0.</summary>
    public static double MeanDecay(double x) => x == 0 ? 1 : -ExpM1(-x) / x;

    /// <summary>ln(1 + x) / x. It is 1 at x = 0.</summary>
    public static double LogRatio(double x) => x == 0 ? 1 : Log1P(x) / x;

    private static double PowerOfTwo(int exponent) =>
        BitConverter.Int64BitsToDouble((long)(exponent + ExponentBias) << 52);

    // Taylor's series, unrolled because the interpreter pays more for a loop than for its arithmetic.
    private static double ExpM1Series(double x) =>
        x
        + x
            * x
            * (
                1.0 / 2
                + x
                    * (
                        1.0 / 6
                        + x
                            * (
                                1.0 / 24
                                + x
                                    * (
                                        1.0 / 120
                                        + x
                                            * (
                                                1.0 / 720
                                                + x
                                                    * (
                                                        1.0 / 5040
                                                        + x
                                                            * (
                                                                1.0 / 40320
                                                                + x
                                                                    * (
                                                                        1.0 / 362880
                                                                        + x
                                                                            * (
                                                                                1.0 / 3628800
                                                                                + x
                                                                                    * (
                                                                                        1.0 / 39916800
                                                                                        + x
                                                                                            * (
                                                                                                1.0 / 479001600
                                                                                                + x * (1.0 / 6227020800)
                                                                                            )
                                                                                    )
                                                                            )
                                                                    )
                                                            )
                                                    )
                                            )
                                    )
                            )
                    )
            );

    // ln(1 + x) = 2 artanh(x / (2 + x)).
    private static double Log1PSeries(double x)
    {
        double s = x / (2 + x);
        double z = s * s;
        return 2 * s
            + 2
                * s
                * z
                * (
                    1.0 / 3
                    + z
                        * (
                            1.0 / 5
                            + z
                                * (
                                    1.0 / 7
                                    + z
                                        * (
                                            1.0 / 9
                                            + z
                                                * (
                                                    1.0 / 11
                                                    + z
                                                        * (
                                                            1.0 / 13
                                                            + z
                                                                * (
                                                                    1.0 / 15
                                                                    + z * (1.0 / 17 + z * (1.0 / 19 + z * (1.0 / 21)))
                                                                )
                                                        )
                                                )
                                        )
                                )
                        )
                );
    }
}
