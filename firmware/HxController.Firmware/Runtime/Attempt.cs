using System;

namespace HxController.Firmware;

/// <summary>Catches an exception in the one way that is safe on the interpreter.</summary>
internal static class Attempt
{
    /// <summary>
    /// Gives what the work threw, to be dealt with outside a catch. Inside one, the interpreter loses count of its
    /// handlers if a lock is taken, and the converter sets aside too little stack.
    /// </summary>
    public static Exception? Of(Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (Exception problem)
        {
            return problem;
        }
    }
}
