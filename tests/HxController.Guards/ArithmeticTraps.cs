using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace HxController.Guards;

/// <summary>
/// Called from instrumented board code. It records as well as throws, since the firmware catches exceptions.
/// </summary>
public static class ArithmeticTraps
{
    private static readonly ConcurrentQueue<string> Seen = new();

    public static List<string> TakeViolations()
    {
        List<string> taken = [];
        while (Seen.TryDequeue(out string? violation))
            taken.Add(violation);
        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CheckDivisor(double divisor)
    {
        if (divisor == 0)
            Fail("a division by zero, which throws on the board");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CheckCompared(double value)
    {
        if (double.IsNaN(value))
            Fail("a comparison with NaN, which is true either way on the board");
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Fail(string what)
    {
        Seen.Enqueue($"{what}\n{new StackTrace(1)}");
        throw new ArithmeticException(what);
    }
}
