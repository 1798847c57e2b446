using HxController.Recording.Rigs;
using HxController.Recording.Samples;

namespace HxController.Recording.Alarms;

/// <summary>Raises alarms for rigs that are offline, off target, or share a name.</summary>
/// <param name="rigs">Every rig, in the log too.</param>
/// <param name="time">The monitor's clock.</param>
/// <param name="isDemo">Simulated rigs ended with the last demo, and raise no offline alarm.</param>
internal sealed class RigStatusAlarmRule(RigRegistry rigs, TimeProvider time, bool isDemo = false) : IAlarmRule
{
    private const double OffTargetKelvin = 1;
    private const double OffTargetSeconds = 300;

    // A board tries to connect every 15 s at the slowest.
    private static readonly TimeSpan ReconnectTime = TimeSpan.FromSeconds(20);

    private readonly Dictionary<string, (int Boot, double Uptime, double? Target)> lastOnTarget = [];
    private readonly long started = time.GetTimestamp();

    public IEnumerable<AlarmCondition> FindConditions() => rigs.All.SelectMany(ConditionsOf);

    public bool IsUndecided(AlarmCondition condition) =>
        condition.Kind is AlarmKinds.Fault or AlarmKinds.Offline or AlarmKinds.OffTarget
        && rigs.Find(condition.Rig) is { Silence: null, IsDuplicate: false };

    private static string SharingAdvice(RigState rig)
    {
        IEnumerable<string> others = rig
            .Duplicates.Where(other => other.Connection != ConnectionStatus.Offline)
            .Select(other => other.Name);
        return $"They are logged separately, as {string.Join(", ", others.Prepend(rig.Name))}, and only Stop works on them. "
            + ""
            + "Connect each board by USB, and give it its own name with hxctl provision.";
    }

    private IEnumerable<AlarmCondition> ConditionsOf(RigState rig)
    {
        if (IsUnexpectedlyOffline(rig))
        {
            string advice = rig.Latest is { Mode: Mode.Auto or Mode.Manual }
                ? "Its pumps were running, and may still run. Check the rig, its power and its Wi-Fi."
                : "";
            yield return new AlarmCondition(rig.Name, AlarmKinds.Offline, "Offline", advice);
        }

        if (rig is { IsDuplicate: false, SharesName: true, Connection: not ConnectionStatus.Offline })
            yield return new AlarmCondition(
                rig.Name,
                AlarmKinds.SharedName,
                "Two or more boards have the same name",
                SharingAdvice(rig)
            );
        if (rig is { Silence: not null, Latest: { } sample } && SecondsOffTarget(rig.Name, sample) >= OffTargetSeconds)
            yield return new AlarmCondition(rig.Name, AlarmKinds.OffTarget, "Over 1 K off target for 5 minutes");
    }

    private bool IsUnexpectedlyOffline(RigState rig)
    {
        bool wasOff = rig.Latest is null or { Mode: Mode.Off };
        bool wasRenamed = wasOff && rig.Info?.NextName is { } name && name != rig.Name;
        if (rig.Connection != ConnectionStatus.Offline || rig.IsDuplicate || rig.IsReplay || wasRenamed)
            return false;

        // A rig that is known only from the log raises an alarm only if it was running.
        return rig.Silence != null
            || (!wasOff && !(isDemo && rig.IsSimulated) && time.GetElapsedTime(started) >= ReconnectTime);
    }

    // A new target or a restart starts the count again.
    private double SecondsOffTarget(string rig, SampleRecord sample)
    {
        double? target = sample[Field.Target];
        bool isOff = sample.IsInAuto && sample.HeldOutlet - target is < -OffTargetKelvin or > OffTargetKelvin;
        if (isOff && lastOnTarget.TryGetValue(rig, out var last) && (last.Boot, last.Target) == (sample.Boot, target))
            return sample.Uptime - last.Uptime;

        lastOnTarget[rig] = (sample.Boot, sample.Uptime, target);
        return 0;
    }
}
