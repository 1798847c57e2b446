using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace HxController.Monitor.Web;

/// <summary>
/// A component that redraws when what it watches has changed. Polling keeps a slow page from ever holding up the log.
/// </summary>
public abstract class PollingComponent : ComponentBase, IDisposable
{
    private PeriodicTimer? timer;
    private object? shown;

    protected virtual int IntervalMilliseconds => 150;

    public void Dispose()
    {
        timer?.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static bool IsBrowserDisconnected(Exception problem) =>
        problem is JSDisconnectedException or JSException or OperationCanceledException or InvalidOperationException;

    /// <summary>Any value that differs when the component would.</summary>
    protected abstract object? Watched();

    protected virtual Task ChangedAsync()
    {
        StateHasChanged();
        return Task.CompletedTask;
    }

    protected override void OnAfterRender(bool firstRender)
    {
        if (!firstRender)
            return;
        timer = new PeriodicTimer(TimeSpan.FromMilliseconds(IntervalMilliseconds));
        _ = PollAsync(timer);
    }

    private async Task PollAsync(PeriodicTimer ticks)
    {
        while (await ticks.WaitForNextTickAsync())
        {
            try
            {
                if (Watched() is var now && !Equals(now, shown))
                {
                    shown = now;
                    await ChangedAsync();
                }
            }
            catch (Exception problem) when (IsBrowserDisconnected(problem))
            {
                // The next change tries again.
                shown = null;
            }
            catch (Exception problem)
            {
                await DispatchExceptionAsync(problem);
                return;
            }
        }
    }
}
