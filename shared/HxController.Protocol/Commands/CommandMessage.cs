namespace HxController.Protocol;

/// <summary>A command as it was sent: what of it can be acted on, and why the rest cannot.</summary>
internal sealed class CommandMessage
{
    public const int LongestId = 64;

    private CommandMessage() { }

    public string? Id { get; private set; }

    /// <summary>Null where it is refused outright. Of a bad command that holds a stop, the stop is left.</summary>
    public RigCommand? Command { get; private set; }

    /// <summary>Set where there is no <see cref="Command"/>.</summary>
    public string? Refusal { get; private set; }

    public static CommandMessage Read(byte[] payload) => Read(payload, StopCommandFinder.IsIn(payload));

    /// <param name="payload">Its bytes.</param>
    /// <param name="holdsStop">As <see cref="StopCommandFinder"/> says.</param>
    public static CommandMessage Read(byte[] payload, bool holdsStop)
    {
        var message = new CommandMessage();
        try
        {
            message.Parse(payload);
        }
        catch (RefusedException refusal)
        {
            message.Refusal = refusal.Message;
        }

        return message.Refusal != null && holdsStop ? message.AsStop(message.Refusal) : message;
    }

    /// <summary>For one that could not be read at all.</summary>
    public static CommandMessage Unread(string refusal, bool holdsStop) =>
        holdsStop ? new CommandMessage().AsStop(refusal) : new CommandMessage { Refusal = refusal };

    /// <summary>Refuses all of it but its stop, where its deadline has passed.</summary>
    public void RefuseIfLate(int boot, long now)
    {
        const string Late = "it arrived too late to be expected; send it again";
        if (Command is not { NotAfter: { } deadline } || !deadline.HasPassed(boot, now))
            return;
        if (Command.Stops)
            AsStop(Late);
        else
        {
            Command = null;
            Refusal = Late;
        }
    }

    public static byte[] Reply(string? id, string? error)
    {
        JsonWriter json = new JsonWriter().Name("id").Text(id).Name("ok").Flag(error == null);
        if (error != null)
            json.Name("error").Text(error);
        return json.Finish();
    }

    private void Parse(byte[] payload)
    {
        JsonValue json = JsonReader.Parse(payload);
        if (json.Find("id") is { Kind: not JsonKind.Null } id)
            Id = JsonExpect.Text(id, LongestId);
        Command = RigCommand.From(json);
    }

    private CommandMessage AsStop(string whyNoMore)
    {
        Refusal = null;
        Command = new RigCommand { Mode = Mode.Off, Unreadable = whyNoMore };
        return this;
    }
}
