namespace HxController.Firmware;

/// <summary>Bounds how often a file is written, to spare the flash: a burst, and then once a minute.</summary>
internal sealed class FlashWriteLimiter
{
    private const double Burst = 30;
    private const double SecondsEach = 60;

    private double left = Burst;

    public bool IsExhausted => left < 1;

    public void Advance(double seconds) => left = left < Burst ? left + seconds / SecondsEach : Burst;

    /// <summary>A write that cannot wait may overdraw it.</summary>
    public void Spend() => left = left > -1 ? left - 1 : left;
}
