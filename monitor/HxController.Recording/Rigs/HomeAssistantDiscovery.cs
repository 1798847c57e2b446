using System.Text.Json;
using System.Text.Json.Serialization;
using HxController.Recording.Mqtt;

namespace HxController.Recording.Rigs;

/// <summary>Announces each rig's sensors by MQTT discovery. Nothing is announced that could command a rig.</summary>
internal sealed class HomeAssistantDiscovery(RigRegistry rigs, IMessageBus bus, TimeProvider time)
{
    // Again now and then, since a broker that restarts may forget what was retained.
    private static readonly TimeSpan AnnounceInterval = TimeSpan.FromMinutes(5);
    private static readonly JsonSerializerOptions Json = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    private static readonly (string Field, string Name, string? Unit, string? Class)[] Sensors =
    [
        ("hotIn", "Hot in", "°C", "temperature"),
        ("hotOut", "Hot out", "°C", "temperature"),
        ("coldIn", "Cold in", "°C", "temperature"),
        ("coldOut", "Cold out", "°C", "temperature"),
        ("target", "Target", "°C", "temperature"),
        ("hotFlow", "Hot flow", "L/min", "volume_flow_rate"),
        ("coldFlow", "Cold flow", "L/min", "volume_flow_rate"),
        ("heatRate", "Heat rate", "W", "power"),
        ("effectiveness", "Effectiveness", null, null),
        ("ntu", "NTU", null, null),
        ("ua", "UA", "W/K", null),
    ];

    private readonly Dictionary<string, long> announcedAt = [];

    public async Task AnnounceAsync()
    {
        foreach (RigState rig in rigs.All.Where(IsDue))
        {
            announcedAt[rig.Name] = time.GetTimestamp();
            foreach ((string field, string name, string? unit, string? deviceClass) in Sensors)
            {
                byte[] config = JsonSerializer.SerializeToUtf8Bytes(
                    Describe(rig, field, name, unit, deviceClass),
                    Json
                );
                await bus.PublishAsync($"homeassistant/sensor/hx_{rig.Name}/{field}/config", config, retain: true);
            }
        }
    }

    private static object Describe(RigState rig, string field, string name, string? unit, string? deviceClass) =>
        new
        {
            name,
            unique_id = $"hx_{rig.Name}_{field}",
            state_topic = Topics.Of(rig.Name, Topics.Telemetry),
            value_template = $"{{{{ value_json.get('{field}') }}}}",
            unit_of_measurement = unit,
            device_class = deviceClass,
            state_class = "measurement",
            expire_after = 15,
            device = new
            {
                identifiers = new[] { "hx_" + rig.Name },
                name = rig.Name
                    + (
                        rig.IsReplay ? " (replay)"
                        : rig.IsSimulated ? " (simulated)"
                        : ""
                    ),
                model = "HxController",
                sw_version = rig.Info?.Board.Firmware,
            },
            origin = new { name = "hxctl" },
        };

    private bool IsDue(RigState rig)
    {
        bool isFresh = announcedAt.TryGetValue(rig.Name, out long at) && time.GetElapsedTime(at) < AnnounceInterval;
        return rig is { Connection: ConnectionStatus.Live, Latest: not null, IsOnUsb: false, IsDuplicate: false }
            && !isFresh;
    }
}
