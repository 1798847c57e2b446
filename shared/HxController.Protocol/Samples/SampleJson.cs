using HxController.Thermal;

namespace HxController.Protocol;

/// <summary>A sample as the flat JSON object of the telemetry and backlog topics.</summary>
internal sealed class SampleJson
{
    private readonly JsonWriter json = new(800);
    private readonly ReadyNames fieldNames = new(Fields.AllNames());

    // The boot and the sample's words seldom change, so they are spelled once for each change.
    private byte[]? head;
    private int headBoot;
    private byte[]? words;
    private int wordsCode;
    private FaultSet wordsFaults = FaultSet.None;

    /// <summary>What it gives holds until the next call: the board's heap may have no gap for a new one.</summary>
    /// <param name="sample">The sample.</param>
    /// <param name="oldest">The lowest seq that the rig can still send again.</param>
    /// <param name="dropped">How many samples this boot has had to drop unacknowledged.</param>
    /// <param name="clock">The rig's wall clock now, in milliseconds.</param>
    public JsonWriter Write(Sample sample, int oldest, int dropped, long clock = 0)
    {
        json.Restart().MembersOf(HeadOf(sample.Boot)).Name("seq").Whole(sample.Seq);
        json.Name("uptime").Scaled(sample.UptimeMilliseconds, 3);
        for (Field field = 0; (int)field < Fields.Count; field++)
        {
            json.Name(fieldNames, (int)field);
            if (sample.IsKnown(field))
                json.Scaled(sample.GetScaled(field), field.Decimals());
            else
                json.Text(null);
        }

        json.MembersOf(WordsOf(sample)).Name("oldest").Whole(oldest).Name("dropped").Whole(dropped);
        return json.Name("clock").Whole(clock).Close('}');
    }

    private byte[] HeadOf(int boot)
    {
        if (head == null || boot != headBoot)
            head = new JsonWriter(32).Name("v").Whole(Sample.Version).Name("boot").Whole(boot).Finish();
        headBoot = boot;
        return head;
    }

    private byte[] WordsOf(Sample sample)
    {
        if (sample.WarmedProbe != null)
            return SpellWords(sample);
        int code = sample.WordsCode;
        FaultSet faults = sample.Faults;
        if (words == null || code != wordsCode || faults != wordsFaults)
            words = SpellWords(sample);
        wordsCode = code;
        wordsFaults = faults;
        return words;
    }

    private static byte[] SpellWords(Sample sample)
    {
        JsonWriter json = new JsonWriter(256).Name("simulated").Flag(sample.Simulated);
        json.Name("arrangement").Text(sample.ArrangementIsKnown ? sample.Arrangement.Name() : null);
        json.Name("mode").Text(sample.Mode.Name());
        json.Name("outlet").Text(Names.Outlets[(int)sample.Outlet]).Name("pump").Text(sample.Pump.Name());
        json.Name("controller").Text(sample.Controller.Name());
        json.Name("steady").Flag(sample.Steady).Name("doubtful").Flag(sample.Doubtful);
        json.Name("flowsEstimated").Flag(sample.FlowsEstimated);
        json.Name("unknownReason")
            .Text(sample.UnknownReason == UnknownReason.None ? null : Names.UnknownReasons[(int)sample.UnknownReason]);
        json.Name("faults").Open('[');
        foreach (Fault fault in sample.Faults.ToArray())
            json.Text(Faults.Name(fault));
        json.Close(']');
        if (sample.WarmedProbe != null)
            json.Name("warmedProbe").Text(sample.WarmedProbe);
        return json.Finish();
    }
}
