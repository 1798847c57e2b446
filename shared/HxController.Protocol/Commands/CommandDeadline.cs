namespace HxController.Protocol;

/// <summary>A moment on one boot's wall clock, after which whoever sent a command no longer expects it to act.</summary>
internal sealed class CommandDeadline(int boot, long milliseconds)
{
    private const long LatestClock = 1L << 52;

    public static CommandDeadline From(JsonValue value) =>
        value.Kind == JsonKind.List
        && value.Count == 2
        && IsCount(value[0], int.MaxValue)
        && IsCount(value[1], LatestClock)
            ? new CommandDeadline((int)value[0].Number, (long)value[1].Number)
            : throw JsonExpect.MustBe(value, "[boot, clock]");

    public bool HasPassed(int presentBoot, long now) => presentBoot != boot || now > milliseconds;

    private static bool IsCount(JsonValue value, long most) =>
        value.Kind == JsonKind.Number && value.Number >= 0 && value.Number <= most;
}
