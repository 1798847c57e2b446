using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>Saves new settings, and hands them to the parts that keep something of them.</summary>
internal sealed class SettingsChanger(
    SettingsStore store,
    RigStatus status,
    Sensors sensors,
    PumpRegulator regulator,
    PerformanceMonitor performance
)
{
    private readonly FlashWriteLimiter allowance = new();

    public RigSettings Current => store.Current;

    /// <summary>Settings were saved, but memory ran out before every part had them.</summary>
    public bool NeedsDistributing => status.Settings != store.Current;

    public void Advance(double seconds) => allowance.Advance(seconds);

    /// <exception cref="RefusedException">The flash needs a rest.</exception>
    public void SpendWrite()
    {
        if (allowance.IsExhausted)
            throw new RefusedException("settings have been saved too often; try again in a minute");
        allowance.Spend();
    }

    /// <exception cref="RefusedException">Nothing was changed.</exception>
    public void Save(RigSettings settings, SettingsDraft? draft)
    {
        if (TryCatch.RunUnlessOutOfMemory(() => store.Save(settings, draft)) is { } problem)
            throw problem is RefusedException
                ? problem
                : new RefusedException("the flash refused the settings: " + problem.Message);
    }

    /// <summary>The status comes last, so that if memory runs out on the way it can all be done again.</summary>
    public void Distribute()
    {
        regulator.Reconfigure(Current);
        performance.Reconfigure(status.Settings, Current);
        sensors.AssignProbes(Current);
        status.Settings = Current;
        status.InfoVersion++;
    }
}
