using System.Text.Json;

namespace HxController.Recording.Samples;

/// <summary>A sample's words, in the order of <see cref="SampleRecord.TextNames"/>.</summary>
internal enum SampleTextField
{
    Arrangement,
    Mode,
    Outlet,
    Pump,
    Controller,
    UnknownReason,
}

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

    private static readonly JsonEncodedText[] NumberNames =
    [
        .. Fields.AllNames().Select(name => JsonEncodedText.Encode(name)),
    ];

    /// <summary>Milliseconds since 1970, UTC.</summary>
    public long Time { get; set; }

    public int Boot { get; set; }

    public long Seq { get; set; }

    public double Uptime { get; set; }

    public bool? Simulated { get; set; }

    public bool? Steady { get; set; }

    /// <summary>The figures rest on readings that do not agree, whether they are steady or not.</summary>
    public bool? Doubtful { get; set; }

    public bool? FlowsEstimated { get; set; }

    public double?[] Numbers { get; } = new double?[Fields.Count];

    /// <summary>By <see cref="SampleTextField"/>.</summary>
    public string?[] Texts { get; } = new string?[TextNames.Length];

    public string[]? Faults { get; set; }

    /// <summary>
    /// The lowest seq that the sender can still send again. It is not stored, nor are the next three.
    /// </summary>
    public long Oldest { get; set; }

    public long Dropped { get; set; }

    /// <summary>
    /// Milliseconds on the rig's wall clock as it sent this. Firmware that tells it takes deadlines and leases.
    /// </summary>
    public long? Clock { get; set; }

    public string? WarmedProbe { get; set; }

    /// <summary>The name that a line from a USB port carries.</summary>
    public string? Rig { get; set; }

    /// <summary>Null also for a word that only someone else's firmware knows, as are the next five.</summary>
    public Arrangement? Arrangement => ProtocolEnumParser.ToArrangement(this[SampleTextField.Arrangement]);

    public Mode? Mode => ProtocolEnumParser.ToMode(this[SampleTextField.Mode]);

    public Side? Outlet => ProtocolEnumParser.ToOutlet(this[SampleTextField.Outlet]);

    public Side? Pump => ProtocolEnumParser.ToPump(this[SampleTextField.Pump]);

    public ControllerKind? Controller => ProtocolEnumParser.ToController(this[SampleTextField.Controller]);

    public UnknownReason? UnknownReason => ProtocolEnumParser.ToUnknownReason(this[SampleTextField.UnknownReason]);

    public bool IsInAuto => Mode == Protocol.Mode.Auto;

    /// <summary>°C.</summary>
    public double? HeldOutlet => Outlet is { } side ? this[side.Outlet().Temperature()] : null;

    public double? this[Field field] => Numbers[(int)field];

    /// <summary>The word as it was sent.</summary>
    public string? this[SampleTextField field] => Texts[(int)field];

    public bool IsControlledBy(Side pump) => IsInAuto && Pump == pump;

    public bool IsBelowMeterRange(Side side) =>
        Faults?.Contains(Protocol.Faults.Name(side == Side.Hot ? Fault.HotFlowBelowRange : Fault.ColdFlowBelowRange))
        == true;

    /// <summary>The faults that someone should attend to: all but the notices.</summary>
    public FaultDescription[] Problems() =>
        [.. (Faults ?? []).Select(FaultDescription.For).Where(fault => !fault.IsNotice)];

    public void WriteTo(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("time", IsoTime.Of(Time));
        json.WriteNumber("v", Sample.Version);
        json.WriteNumber("boot", Boot);
        json.WriteNumber("seq", Seq);
        json.WriteNumber("uptime", Uptime);
        WriteFlag(json, "simulated", Simulated);
        for (int i = 0; i < Numbers.Length; i++)
        {
            if (Numbers[i] is { } number)
                json.WriteNumber(NumberNames[i], number);
            else
                json.WriteNull(NumberNames[i]);
        }

        for (int i = 0; i < Texts.Length; i++)
            json.WriteString(TextNames[i], Texts[i]);
        WriteFlag(json, "steady", Steady);
        WriteFlag(json, "doubtful", Doubtful);
        WriteFlag(json, "flowsEstimated", FlowsEstimated);
        WriteFaults(json);
        json.WriteEndObject();
    }

    private void WriteFaults(Utf8JsonWriter json)
    {
        if (Faults == null)
        {
            json.WriteNull("faults");
            return;
        }

        json.WriteStartArray("faults");
        foreach (string fault in Faults)
            json.WriteStringValue(fault);
        json.WriteEndArray();
    }

    private static void WriteFlag(Utf8JsonWriter json, string name, bool? flag)
    {
        if (flag is { } value)
            json.WriteBoolean(name, value);
        else
            json.WriteNull(name);
    }
}
