using HxController.Lab.Wording;
using Microsoft.Data.Sqlite;

namespace HxController.Monitor.Serving;

/// <summary>A monitor's recurring work. Each chore has a loop of its own, so that one that is held up delays no other.</summary>
internal sealed class Chores(TextWriter messages) : IAsyncDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly List<Task> loops = [];

    public void Repeat(TimeSpan pause, Action chore) => Repeat(pause, _ =>
        {
            chore();
            return Task.CompletedTask;
        });

    public void Repeat(TimeSpan pause, Func<CancellationToken, Task> chore) =>
        loops.Add(Task.Run(() => LoopAsync(pause, chore)));

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await Task.WhenAll(loops);
        stop.Dispose();
    }

    private async Task LoopAsync(TimeSpan pause, Func<CancellationToken, Task> chore)
    {
        var problems = new DeduplicatingLogger(messages);
        while (!stop.IsCancellationRequested)
        {
            try
            {
                await chore(stop.Token);
            }
            catch (SqliteException)
            {
                // The recorder reports the disk.
            }
            catch (Exception problem)
            {
                // Whatever it was, a monitor that is left alone must go on watching.
                problems.WriteLine(ErrorMessages.ForFailure(problem) ?? $"A chore failed: {problem}");
            }

            await Task.Delay(pause, stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
