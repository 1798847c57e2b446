using System.Threading.RateLimiting;

namespace HxController.Recording.Rigs;

/// <summary>Rate limiters that are refilled when they are used, so that a thousand rigs need no timers.</summary>
internal static class RateLimiters
{
    public static FixedWindowRateLimiter PerSecond(int permits) =>
        new(
            new FixedWindowRateLimiterOptions
            {
                PermitLimit = permits,
                Window = TimeSpan.FromSeconds(1),
                AutoReplenishment = false,
            }
        );

    public static bool TryAcquire(this ReplenishingRateLimiter limiter)
    {
        limiter.TryReplenish();
        using RateLimitLease lease = limiter.AttemptAcquire();
        return lease.IsAcquired;
    }
}
