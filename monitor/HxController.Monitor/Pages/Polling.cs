using Microsoft.AspNetCore.Components;

namespace HxController.Monitor.Pages;

/// <summary>A component that redraws when what it watches has changed. Polling keeps a slow page from ever holding up the log.</summary>
public abstract class Polling : ComponentBase, IDisposable
{
    private PeriodicTimer? timer;
    private object? shown;

    protected virtual int IntervalMilliseconds => 150;

    public void Dispose()
    {
        timer?.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Any value that differs when the component would.</summary>
    protected abstract object? Watched();

    protected virtual Task ChangedAsync()
    {
        StateHasChanged();
        return Task.CompletedTask;
    }

    protected override void OnAfterRender(bool firstRender)
    {
        if (firstRender)
            _ = PollAsync(timer = new PeriodicTimer(TimeSpan.FromMilliseconds(IntervalMilliseconds)));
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
            catch (Exception problem)
                when (problem
                        is Microsoft.JSInterop.JSDisconnectedException
                            or Microsoft.JSInterop.JSException
                            or OperationCanceledException
                            or InvalidOperationException
                )
            {
                // The browser is away; the next change tries again.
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
