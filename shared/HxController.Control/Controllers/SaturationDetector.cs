using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Says when the pump is at its limit and the outlet has settled short of the target. A small miss is watched for longer
/// than a large one, since it may be only a part of the bath's cycle.
/// </summary>
internal sealed class SaturationDetector(RigModel model, ControlPairing pairing)
{
    /// <summary>K. A smaller miss is within the probe's own error, and not worth upsetting the rig for.</summary>
    public const double LeastMiss = 0.2;

    private double saturatedFor;
    private double watched;
    private double integratedMiss;
    private double firstMiss;
    private double peakMiss;

    public bool IsStuck { get; private set; }

    public void Reset()
    {
        saturatedFor = watched = integratedMiss = peakMiss = 0;
        IsStuck = false;
    }

    /// <param name="miss">K in the sense that the pump can do nothing about; zero or less if it can.</param>
    /// <param name="seconds">Since the last call.</param>
    public void Update(double miss, double seconds)
    {
        if (miss <= 0 || !model.IsFlowing)
        {
            Reset();
            return;
        }

        // At first the outlet may only be turning round.
        double response = model.ResponseSeconds(model.Stream(pairing.Outlet));
        saturatedFor += seconds;
        if (saturatedFor < response)
            return;

        // An approach slows as it ends, so its rate is taken afresh each time that the miss has halved. That is
        // judged from the watch's start and not from its peak, or each cycle of the bath would count.
        if (watched == 0 || miss < firstMiss / 2)
        {
            watched = peakMiss = 0;
            firstMiss = miss;
        }

        watched += seconds;
        peakMiss = Max(peakMiss, miss);
        integratedMiss = Max(integratedMiss + (miss - LeastMiss) * seconds, 0);
        if (integratedMiss <= model.Tuning.SaturatedError || watched < response)
            return;

        // The probe's last digit may hide a slow approach.
        double closingRate = (peakMiss - miss + model.Tuning.ProbeNoise) / watched;
        IsStuck |= closingRate * model.Tuning.ClosingTime < miss;
        if (watched > model.Tuning.ClosingTime)
            watched = integratedMiss = peakMiss = 0;
    }
}
