using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace HxController.TestKit;

/// <summary>Waits on a condition, however slow the machine is.</summary>
internal static class Wait
{
    /// <summary>It only keeps a failure from hanging the run. Nothing that works comes near it.</summary>
    public static readonly TimeSpan Deadline = TimeSpan.FromMinutes(3);

    public static async Task UntilAsync(
        Func<Task<bool>> condition,
        [CallerArgumentExpression(nameof(condition))] string what = ""
    )
    {
        var waited = Stopwatch.StartNew();
        while (!await condition())
        {
            if (waited.Elapsed > Deadline)
                throw new TimeoutException("Never came true: " + what);
            await Task.Delay(25);
        }
    }

    public static Task UntilAsync(
        Func<bool> condition,
        [CallerArgumentExpression(nameof(condition))] string what = ""
    ) => UntilAsync(() => Task.FromResult(condition()), what);
}
