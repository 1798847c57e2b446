using System.Net;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;

namespace HxController.Tests.Recording.Rigs;

/// <summary>MQTT discovery.</summary>
public sealed class HomeAssistantDiscoveryTests
{
    [Fact]
    public async Task Home_Assistant_is_told_of_sensors_whose_fields_the_rig_publishes()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync(settings =>
            settings with
            {
                HomeAssistant = true,
                DemoRigs = 1,
            }
        );
        using TestClient client = await monitor.ClientAsync();
        await client.SubscribeAsync("homeassistant/#");
        await Wait.UntilAsync(() => client.Received.DistinctBy(message => message.Topic).Count() == 11);
        Assert.All(client.Received, message => Assert.Contains(message.Topic.Split('/')[3], Fields.AllNames()));
        JsonNode config = JsonNode.Parse(
            client.Received.First(message => message.Topic == "homeassistant/sensor/hx_demo-1/hotFlow/config").Payload
        )!;
        Assert.Equal(
            [
                "hx/demo-1/telemetry",
                "{{ value_json.get('hotFlow') }}",
                "volume_flow_rate",
                "L/min",
                "hx_demo-1_hotFlow",
            ],
            new[] { "state_topic", "value_template", "device_class", "unit_of_measurement", "unique_id" }.Select(key =>
                (string?)config[key]
            )
        );
    }
}
