using System.Text.Json;

namespace HxController.Monitor.Samples;

/// <summary>A sample as the monitor holds it, from any sender: whatever was not sent is null.</summary>
internal sealed class SampleRecord
{
    public static readonly string[] TextNames =
    [
        "arrangement",
        "mode",
        "outlet",
        "pump",
        "controller",
        "unknownReason",
    ];

    /// <summary>Milliseconds since 1970, UTC.</summary>
    public long Time { get; set; }

    public int Boot { get; set; }

    public long Seq { get; set; }

    public double Uptime { get; set; }

    public bool? Simulated { get; set; }

    public bool? Steady { get; set; }

    public bool? FlowsEstimated { get; set; }

    public double?[] Numbers { get; } = new double?[Fields.Count];

    /// <summary>In the order of <see cref="TextNames"/>.</summary>
    public string?[] Texts { get; } = new string?[TextNames.Length];

    public string[]? Faults { get; set; }

    /// <summary>The lowest seq that the sender can still send again. It is not stored, nor are the next three.</summary>
    public long Oldest { get; set; }

    public long Dropped { get; set; }

    public string? WarmedProbe { get; set; }

    /// <summary>The name that a line from a USB port carries.</summary>
    public string? Rig { get; set; }

    public string? Arrangement => Texts[0];

    public string? Mode => Texts[1];

    public string? Outlet => Texts[2];

    public string? Pump => Texts[3];

    public string? Controller => Texts[4];

    public string? UnknownReason => Texts[5];

    public double? HeldOutlet =>
        Outlet == "hotOut" ? this[Field.HotOut]
        : Outlet == "coldOut" ? this[Field.ColdOut]
        : null;

    public double? this[Field field] => Numbers[(int)field];

    public static string IsoTime(long time) =>
        DateTime.UnixEpoch.AddMilliseconds(time).ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", null);

    public void WriteTo(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("time", IsoTime(Time));
        json.WriteNumber("v", Sample.Version);
        json.WriteNumber("boot", Boot);
        json.WriteNumber("seq", Seq);
        json.WriteNumber("uptime", Uptime);
        WriteFlag(json, "simulated", Simulated);
        for (int i = 0; i < Numbers.Length; i++)
        {
            if (Numbers[i] is { } number)
                json.WriteNumber(Fields.Names[i], number);
            else
                json.WriteNull(Fields.Names[i]);
        }

        for (int i = 0; i < Texts.Length; i++)
            json.WriteString(TextNames[i], Texts[i]);
        WriteFlag(json, "steady", Steady);
        WriteFlag(json, "flowsEstimated", FlowsEstimated);
        json.WritePropertyName("faults");
        json.WriteRawValue(JsonSerializer.SerializeToUtf8Bytes(Faults), skipInputValidation: true);
        json.WriteEndObject();
    }

    private static void WriteFlag(Utf8JsonWriter json, string name, bool? flag)
    {
        if (flag is { } value)
            json.WriteBoolean(name, value);
        else
            json.WriteNull(name);
    }
}
