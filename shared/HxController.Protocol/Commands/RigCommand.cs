using HxController.Thermal;

namespace HxController.Protocol;

/// <summary>A request to a rig. Each part is optional; the rig applies all of it or none.</summary>
internal sealed class RigCommand
{
    public const int LongestId = 64;
    public const int NotGiven = -1;

    public Reading Target { get; set; }

    public Reading HotPump { get; set; }

    public Reading ColdPump { get; set; }

    // The board has no nullable enums: each of these holds its enum's value, or NotGiven.
    public int Mode { get; set; } = NotGiven;

    public int Outlet { get; set; } = NotGiven;

    public int Pump { get; set; } = NotGiven;

    public int Arrangement { get; set; } = NotGiven;

    /// <summary>The role to give the probe that is being warmed.</summary>
    public int NameProbe { get; set; } = NotGiven;

    /// <summary>1 starts an autotune, and 0 gives one up.</summary>
    public int Autotune { get; set; } = NotGiven;

    public bool ClearFaults { get; set; }

    public bool Restart { get; set; }

    /// <summary>The settings to change; the others stay.</summary>
    public JsonValue? Settings { get; set; }

    /// <summary>Writing this setting, whatever its value, is how monitors say that the tube is clean now.</summary>
    public bool MarksClean => Settings?.Find("cleanUaFactor") != null;

    public static string? IdOf(JsonValue json)
    {
        JsonValue? id = json.Kind == JsonKind.Object ? json.Find("id") : null;
        return id == null || id.Kind == JsonKind.Null ? null : Expect.Text(id, LongestId);
    }

    /// <exception cref="RefusedException">A field is unknown, or its value is of the wrong kind or out of range.</exception>
    public static RigCommand From(JsonValue json)
    {
        Expect.Object(json, "a command");
        var command = new RigCommand();
        for (int i = 0; i < json.Count; i++)
            command.Take(json[i]);
        return command;
    }

    public static byte[] Reply(string? id, string? error)
    {
        JsonWriter json = new JsonWriter().Name("id").Text(id).Name("ok").Flag(error == null);
        if (error != null)
            json.Name("error").Text(error);
        return json.Finish();
    }

    private void Take(JsonValue value)
    {
        switch (value.Name)
        {
            case "id":
                break;
            case "target":
                Target = Reading.Of(Expect.Number(value, 0, 100));
                break;
            case "hotPump":
                HotPump = Reading.Of(Expect.Number(value, 0, 1));
                break;
            case "coldPump":
                ColdPump = Reading.Of(Expect.Number(value, 0, 1));
                break;
            case "mode":
                Mode = Expect.Choice(value, Names.Modes);
                break;
            case "outlet":
                Outlet = Expect.Choice(value, Names.Outlets);
                break;
            case "pump":
                Pump = Expect.Choice(value, Names.Pumps);
                break;
            case "arrangement":
                Arrangement = Expect.Choice(value, Names.Arrangements);
                break;
            case "nameProbe":
                NameProbe = Expect.Choice(value, Names.Roles);
                break;
            case "clearFaults":
                ClearFaults = Expect.Flag(value);
                break;
            case "autotune":
                Autotune = Expect.Flag(value) ? 1 : 0;
                break;
            case "restart":
                Restart = Expect.Flag(value);
                break;
            case "settings":
                Settings = Expect.Object(value, "settings");
                break;
            default:
                throw Expect.Unknown(value, "field");
        }
    }
}
