using HxController.Monitor.Live;
using HxController.Recording.Samples;

namespace HxController.Tests.Monitor.Live;

/// <summary>A plot's time axis.</summary>
public sealed class PlotTimeAxisTests
{
    [Fact]
    public void It_runs_on_through_the_end_of_summer_time()
    {
        // In Berlin both of these are 02:30.
        long summer = IsoTime.Parse("2026-10-25T00:30:00Z", "")!.Value;
        long winter = IsoTime.Parse("2026-10-25T01:30:00Z", "")!.Value;
        var clock = PlotTimeAxis.At(winter, TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin"));
        Assert.Equal(
            ("2026-10-25 01:30:00", "2026-10-25 02:30:00", "UTC+01:00"),
            (clock.Stamp(summer), clock.Stamp(winter), clock.Label)
        );
        Assert.Equal(summer, clock.TimeOf("2026-10-25 01:30"));
    }
}
