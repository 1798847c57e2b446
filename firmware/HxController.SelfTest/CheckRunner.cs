using System;
using HxController.Thermal;

namespace HxController.SelfTest;

internal delegate void Printer(string line);

internal delegate void CheckGroup(CheckRunner checks);

/// <summary>
/// Counts and prints checks. An exception is a failed check: uncaught, it would end the interpreter in silence.
/// </summary>
internal sealed class CheckRunner(Printer print)
{
    private long digest;

    public int Passed { get; private set; }

    public int Failed { get; private set; }

    public string Summary => Passed.ToString() + " checks passed, " + Failed.ToString() + " failed";

    public void Group(string name, CheckGroup group)
    {
        print("# " + name);
        try
        {
            group(this);
        }
        catch (Exception problem)
        {
            Threw(problem);
        }
    }

    public void That(string what, bool holds)
    {
        if (holds)
            Passed++;
        else
            Failed++;
        print((holds ? "ok   " : "FAIL ") + what);
    }

    public void Near(string what, double value, double expected, double tolerance)
    {
        Digest(value);
        That(
            what + " = " + NumberText.Fixed(value, 9),
            PreciseMath.IsFinite(value) && PreciseMath.Abs(value - expected) <= tolerance
        );
    }

    private void Threw(Exception problem) => That("threw " + Firmware.RestartReasonFile.Describe(problem), false);

    public void Digest(double value) =>
        digest = (digest ^ BitConverter.DoubleToInt64Bits(value)) * 1099511628211 + (digest >> 32);

    /// <summary>Every bit of every number so far, for comparing two runtimes.</summary>
    public void PrintDigest() => print("bits " + (digest & long.MaxValue).ToString());
}
