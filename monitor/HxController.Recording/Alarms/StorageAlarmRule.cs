using HxController.Recording.Rigs;

namespace HxController.Recording.Alarms;

/// <summary>Raises alarms for a full or failing disk, and for a second monitor on the broker.</summary>
/// <param name="rigs">With what went wrong in storing their samples.</param>
/// <param name="freeBytes">On the log's disk, or null where that cannot be told.</param>
internal sealed class StorageAlarmRule(RigRegistry rigs, Func<long?> freeBytes) : IAlarmRule
{
    private const long MinFreeBytes = 250_000_000;
    private const long BytesPerRigWeek = 7 * 25_000_000;

    // Once it is low, this much more must be free for the warning to end.
    private const double Hysteresis = 1.2;

    private double? lowUnder;

    public static long? FreeBytesIn(string folder)
    {
        try
        {
            return new DriveInfo(folder).AvailableFreeSpace;
        }
        catch (Exception problem) when (problem is IOException or ArgumentException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public IEnumerable<AlarmCondition> FindConditions()
    {
        if (rigs.StorageProblem is { } problem)
            yield return new AlarmCondition(
                AlarmCondition.Monitor,
                AlarmKinds.Disk,
                "Not logging: the disk is full or failing",
                problem
            );

        double wanted = Math.Max(
            MinFreeBytes,
            BytesPerRigWeek * rigs.All.Count(rig => rig.Connection != ConnectionStatus.Offline)
        );
        double limit = Math.Max(wanted, lowUnder ?? 0);
        lowUnder = freeBytes() < limit ? lowUnder ?? wanted * Hysteresis : null;
        if (lowUnder is { } bytes)
            yield return new AlarmCondition(
                AlarmCondition.Monitor,
                AlarmKinds.Disk,
                "The disk is nearly full",
                $"Less than {bytes / 1e6:0} MB is free, and each rig needs 25 MB a day. "
                    + "Free some disk space, or delete old samples with hxctl prune."
            );

        if (rigs.SecondMonitor.IsDetected)
            yield return new AlarmCondition(
                AlarmCondition.Monitor,
                AlarmKinds.SecondMonitor,
                "Another monitor is logging from the same broker",
                "A rig deletes a sample as soon as one monitor has it, so the other can have gaps in its log. "
                    + "Stop one monitor, and use the other's page instead."
            );
    }
}
