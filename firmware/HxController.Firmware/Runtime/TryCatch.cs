using System;

namespace HxController.Firmware;

/// <summary>Catches an exception in the one way that is safe on the interpreter.</summary>
internal static class TryCatch
{
    /// <summary>
    /// Gives what the work threw, to be dealt with outside a catch. Inside one, the interpreter loses count of its
    /// handlers if a lock is taken, and the converter sets aside too little stack.
    /// </summary>
    public static Exception? Run(Action work)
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

    /// <summary>On the interpreter any call can, since its frame lies on the heap. The MQTT client wraps it.</summary>
    public static bool RanOutOfMemory(Exception problem) =>
        problem is OutOfMemoryException || problem.InnerException is OutOfMemoryException;

    /// <summary>As <see cref="Run"/>, but running out of memory is not the work's failure, and is thrown on.</summary>
    public static Exception? RunUnlessOutOfMemory(Action work)
    {
        Exception? problem = Run(work);
        return problem != null && RanOutOfMemory(problem) ? throw problem : problem;
    }
}
