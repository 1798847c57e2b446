using System.Net;
using HxController.Recording.Access;
using HxController.Recording.Alarms;
using Microsoft.Extensions.Time.Testing;

namespace HxController.Tests.Recording.Alarms;

/// <summary>A computer whose address changes under its boards.</summary>
public sealed class NetworkAlarmRuleTests
{
    [Fact]
    public async Task It_names_both_addresses_the_boards_and_the_remedy()
    {
        using var folder = new TempFolder();
        await Hxctl.RunAsync(
            $"provision --data {folder.Path} --rig lab --port COM5 --ssid x --broker mqtt://192.0.2.7"
        );
        var time = new FakeTimeProvider(DateTimeOffset.UtcNow);
        var own = IPAddress.Parse("192.0.2.7");
        await using TestMonitor monitor = await TestMonitor.StartAsync(
            settings => settings with { Lan = true, OwnAddresses = () => [own] },
            folder.Path,
            time
        );
        AlarmManager alarms = monitor.Part<AlarmManager>();
        alarms.Check();
        Assert.Empty(alarms.Unacknowledged);

        own = IPAddress.Parse("192.0.2.99");
        time.Advance(TimeSpan.FromSeconds(5));
        alarms.Check();
        Assert.Matches(
            @"no longer 192\.0\.2\.7.*now at 192\.0\.2\.99.*: lab\..*reservation.*provision",
            Assert.Single(alarms.Unacknowledged).AsJson().Message
        );
    }

    [Fact]
    public void Secrets_as_first_released_are_still_accepted()
    {
        using var folder = new TempFolder();
        File.Copy(Repo.Data("formats/access-v1.json"), folder.File("access.json"));
        var credentials = new CredentialStore(folder.Path);
        Assert.True(credentials.Accepts(new BrokerLogin("lab", "k5PZAxw5hDPTjw4ehhmMuxt4l", "hx-lab")));
        Assert.Null(credentials.AddressGivenTo("lab"));
    }
}
