namespace HxController.Simulation.Replay;

/// <summary>A time from the start of a log, as a player shows it.</summary>
internal static class ElapsedTimeText
{
    public static string Of(double seconds)
    {
        var span = TimeSpan.FromSeconds(Math.Round(seconds));
        return span.TotalHours < 1 ? $"{span:m\\:ss}" : $"{(int)span.TotalHours}:{span:mm\\:ss}";
    }
}
