using System;

namespace HxController.SelfTest;

/// <summary>Runs the checks, and on the interpreter the budgets too.</summary>
internal static class Program
{
    public static void Main()
    {
        var checks = new CheckRunner(Console.WriteLine);
        RunOnAnyRuntime(checks);
#if NANOFRAMEWORK_1_0
        checks.Group("threads", ThreadAndHeapChecks.Threads);

        checks.Group("heap budget", ThreadAndHeapChecks.Heap);
#endif
        Console.WriteLine(checks.Summary);
    }

    /// <summary>Prints the same lines, to the last digit, on .NET and on the interpreter.</summary>
    public static void RunOnAnyRuntime(CheckRunner checks)
    {
        checks.Group("known answers", KnownAnswerChecks.Run);
        checks.Group("closed loop", ClosedLoopChecks.Run);
        checks.Group("panel and settings", ClosedLoopChecks.PanelAndSettings);
    }
}
