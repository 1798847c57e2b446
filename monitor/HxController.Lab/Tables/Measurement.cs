using System.Runtime.CompilerServices;
using HxController.Lab.Points;

namespace HxController.Lab.Tables;

/// <summary>
/// One row that could be read, in °C and L/min. A flow or a time that is missing is NaN, since a log has millions.
/// </summary>
internal struct Measurement
{
    public double Seconds;
    public int Line;

    /// <summary>Rises wherever a log must not be averaged across: a row left out, or a new rig or boot.</summary>
    public int Part;
    public Arrangement Arrangement;

    private SixValues values;

    public double this[Field signal]
    {
        readonly get => values[(int)signal];
        set => values[(int)signal] = value;
    }

    /// <summary>An array that needs no object of its own.</summary>
    [InlineArray(Signals.Count)]
    private struct SixValues
    {
        private double first;
    }
}
