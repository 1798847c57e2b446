using System;

namespace HxController.SelfTest;

/// <summary>Runs the checks, and on the interpreter the budgets too.</summary>
internal static class Program
{
    public static void Main()
    {
        var checks = new Checks(Console.WriteLine);
        RunOnAnyRuntime(checks);
#if NANOFRAMEWORK_1_0
        checks.Group("threads", Budgets.Threads);

        checks.Group("heap budget", Budgets.Heap);
#endif
        Console.WriteLine(checks.Summary);
    }

    /// <summary>Prints the same lines, to the last digit, on .NET and on the interpreter.</summary>
    public static void RunOnAnyRuntime(Checks checks)
    {
        checks.Group("known answers", KnownAnswers.Run);
        checks.Group("closed loop", ClosedLoop.Run);
        checks.Group("panel and settings", ClosedLoop.PanelAndSettings);
    }
}
