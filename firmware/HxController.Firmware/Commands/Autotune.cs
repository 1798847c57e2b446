using HxController.Control;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>Ends a relay test, saves the gains that it found, and says how it went.</summary>
internal sealed class Autotune(PumpRegulator regulator, SettingsChanger settings, RigStatus status)
{
    /// <summary>A slow job: <see cref="SaveGains"/>.</summary>
    public bool HasGains => regulator.Tuner is { IsDone: true };

    /// <summary>Call each tick, before control.</summary>
    public void Check(Setpoints setpoints)
    {
        if (regulator.Tuner is not { } tuner)
            return;
        if (setpoints.Mode != Mode.Auto)
            Fail("the rig left mode auto");
        else if (tuner.Failure != null)
            Fail(tuner.Failure);
    }

    public void Fail(string reason)
    {
        if (regulator.Tuner != null)
            End("failed: " + reason);
    }

    public void SaveGains()
    {
        RelayTuner tuner = regulator.Tuner!;
        RigSettings tuned = settings.Current.Copy();
        tuned.Kp = PreciseMath.Min(tuner.Gains.Kp, 10);
        tuned.Ki = PreciseMath.Min(tuner.Gains.Ki, 10);
        tuned.Kd = PreciseMath.Min(tuner.Gains.Kd, 100);
        if (TryCatch.RunUnlessOutOfMemory(() => settings.Save(tuned, null)) is { } refusal)
        {
            Fail(refusal.Message);
            return;
        }

        settings.Distribute();
        string ultimateGain = NumberText.Fixed(tuner.UltimateGain, 3);
        End("saved: Ku " + ultimateGain + " per K, Pu " + NumberText.Fixed(tuner.UltimatePeriod, 1) + " s");
    }

    private void End(string result)
    {
        regulator.StopTuning();
        status.AutotuneResult = result;
        status.InfoVersion++;
    }
}
