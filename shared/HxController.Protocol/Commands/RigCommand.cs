using HxController.Thermal;

namespace HxController.Protocol;

/// <summary>A request to a rig. Each part is optional; the rig applies all of it, or none but its stop.</summary>
internal sealed class RigCommand
{
    // The board has no nullable enums, so each of these holds its enum's value, or this.
    private const int NotGiven = -1;

    private int mode = NotGiven;
    private int outlet = NotGiven;
    private int pump = NotGiven;
    private int arrangement = NotGiven;
    private int probeRole = NotGiven;

    public Reading Target { get; set; }

    public Reading HotPump { get; set; }

    public Reading ColdPump { get; set; }

    public Mode Mode
    {
        set => mode = (int)value;
    }

    public Side Pump
    {
        set => pump = (int)value;
    }

    public Arrangement Arrangement
    {
        set => arrangement = (int)value;
    }

    /// <summary>The role to give the probe that is being warmed, where it <see cref="NamesProbe"/>.</summary>
    public ProbeRole NameProbe
    {
        get => (ProbeRole)probeRole;
        set => probeRole = (int)value;
    }

    public bool NamesProbe => probeRole != NotGiven;

    public bool NamesPump => pump != NotGiven;

    public bool NamesArrangement => arrangement != NotGiven;

    public bool Stops => mode == (int)Mode.Off;

    public bool StartsAutotune { get; private set; }

    public bool EndsAutotune { get; private set; }

    public bool ClearFaults { get; set; }

    public bool Restart { get; set; }

    /// <summary>Seconds after which the rig stops, unless it is given another lease. 0 where none is given.</summary>
    public int Lease { get; private set; }

    /// <summary>Null where it may be obeyed at any time.</summary>
    public CommandDeadline? NotAfter { get; private set; }

    /// <summary>Of a stop: why the rest of its message could not be read, or null.</summary>
    public string? Unreadable { get; init; }

    /// <summary>The settings to change; the others stay.</summary>
    public JsonValue? Settings { get; set; }

    /// <summary>Writing this setting, whatever its value, is how monitors say that the tube is clean now.</summary>
    public bool MarksClean { get; private set; }

    /// <exception cref="RefusedException">
    /// A field is unknown, or its value is of the wrong kind or out of range.
    /// </exception>
    public static RigCommand From(JsonValue json)
    {
        JsonExpect.Object(json, "a command");
        var command = new RigCommand();
        for (int i = 0; i < json.Count; i++)
            command.Take(json[i]);
        return command;
    }

    public Mode ModeOr(Mode present) => mode == NotGiven ? present : (Mode)mode;

    public Side OutletOr(Side present) => outlet == NotGiven ? present : (Side)outlet;

    public Side PumpOr(Side present) => NamesPump ? (Side)pump : present;

    public Arrangement ArrangementOr(Arrangement present) => NamesArrangement ? (Arrangement)arrangement : present;

    public Reading Duty(Side side) => side == Side.Hot ? HotPump : ColdPump;

    public RigCommand WithDuty(Side side, double duty)
    {
        if (side == Side.Hot)
            HotPump = Reading.Of(duty);
        else
            ColdPump = Reading.Of(duty);
        return this;
    }

    private void Take(JsonValue value)
    {
        switch (value.Name)
        {
            case "id":
                break;
            case "target":
                Target = Reading.Of(JsonExpect.Number(value, 0, 100));
                break;
            case "hotPump":
                HotPump = Reading.Of(JsonExpect.Number(value, 0, 1));
                break;
            case "coldPump":
                ColdPump = Reading.Of(JsonExpect.Number(value, 0, 1));
                break;
            case "mode":
                mode = JsonExpect.Choice(value, WireNames.Modes);
                break;
            case "outlet":
                outlet = JsonExpect.Choice(value, WireNames.Outlets);
                break;
            case "pump":
                pump = JsonExpect.Choice(value, WireNames.Pumps);
                break;
            case "arrangement":
                arrangement = JsonExpect.Choice(value, WireNames.Arrangements);
                break;
            case "nameProbe":
                probeRole = JsonExpect.Choice(value, WireNames.Roles);
                break;
            case "clearFaults":
                ClearFaults = JsonExpect.Flag(value);
                break;
            case "autotune":
                StartsAutotune = JsonExpect.Flag(value);
                EndsAutotune = !StartsAutotune;
                break;
            case "restart":
                Restart = JsonExpect.Flag(value);
                break;
            case "lease":
                Lease = (int)JsonExpect.Whole(value, 1, 3600);
                break;
            case "notAfter":
                NotAfter = CommandDeadline.From(value);
                break;
            case "settings":
                Settings = JsonExpect.Object(value, "settings");
                MarksClean = Settings.Find("cleanUaFactor") != null;
                break;
            default:
                throw JsonExpect.Unknown(value, "field");
        }
    }
}
