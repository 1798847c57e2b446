using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>Decides whether a start takes up the stored orders, and gives up where doing so keeps restarting it.</summary>
internal sealed class Resumption
{
    private const int MostInARow = 3;
    private const double ProvenSeconds = 120;

    private double ranFor;

    /// <summary>How many starts in a row have resumed, this one included, and not run for long.</summary>
    public int Count { get; private set; }

    /// <summary>The count is saved first, since the pumps' start may be what cuts the power.</summary>
    public bool Begins(RunStateStore store, Interlocks interlocks)
    {
        RunState stored = store.Stored;
        if (stored.Orders.Mode == Mode.Off || stored.IsLeased)
            return false;
        if (stored.Resumes >= MostInARow)
        {
            interlocks.Latch(Fault.ResumeGivenUp);
            return false;
        }

        Count = stored.Resumes + 1;
        var counted = new RunState(stored.Orders, stored.ValvesAreKnown, interlocks.Latched) { Resumes = Count };
        return Attempt.Of(() => store.Save(counted)) == null;
    }

    public void Pass(Mode mode, double seconds)
    {
        ranFor += seconds;
        if (mode == Mode.Off || ranFor > ProvenSeconds)
            Count = 0;
    }
}
