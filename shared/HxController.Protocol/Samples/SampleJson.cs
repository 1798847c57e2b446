using System;
using HxController.Thermal;

namespace HxController.Protocol;

/// <summary>
/// A sample as the flat JSON object of the telemetry and backlog topics. It keeps the last sample's text, and writes
/// over only the values that have changed. The place of a value in that text is a slot.
/// </summary>
internal sealed class SampleJson
{
    // The fields' slots have the fields' numbers.
    private const int SeqSlot = Fields.Count;
    private const int UptimeSlot = SeqSlot + 1;
    private const int WordsSlot = UptimeSlot + 1;
    private const int FaultsSlot = WordsSlot + 1;
    private const int OldestSlot = FaultsSlot + 1;
    private const int DroppedSlot = OldestSlot + 1;
    private const int ClockSlot = DroppedSlot + 1;
    private const int Slots = ClockSlot + 1;

    private readonly JsonWriter json = new(864);
    private readonly byte[] digits = new byte[JsonNumberWriter.Longest];

    // For each slot, the bytes from the end of the one before it to its own end, and the bytes of its value alone.
    private readonly short[] spans = new short[Slots];
    private readonly short[] widths = new short[Slots];

    // What the text shows now.
    private readonly int[] shownCodes = new int[Slots];
    private int shownBoot;
    private int shownWords;
    private FaultSet? shownFaults;
    private string? shownProbe;

    // False while it is written, so that text that ran out of memory half-way is never built on.
    private bool isWhole;

    /// <summary>What it gives holds until the next call: the board's heap may have no gap for a new one.</summary>
    /// <param name="sample">The sample.</param>
    /// <param name="oldest">The lowest seq that the rig can still send again.</param>
    /// <param name="dropped">How many samples this boot has had to drop unacknowledged.</param>
    /// <param name="clock">The rig's wall clock now, in milliseconds.</param>
    public JsonWriter Write(Sample sample, int oldest, int dropped, long clock = 0)
    {
        bool canBeReused = isWhole && sample.Boot == shownBoot;
        isWhole = false;
        if (!canBeReused)
            LayOut(sample.Boot);

        int at = PutCount(SeqSlot, 0, sample.Seq);
        at = PutNumber(UptimeSlot, at, sample.UptimeMilliseconds, 3);
        at = PutFields(at, sample.Codes);
        at = PutWords(at, sample);
        at = PutFaults(at, sample);
        at = PutCount(OldestSlot, at, oldest);
        at = PutCount(DroppedSlot, at, dropped);
        PutNumber(ClockSlot, at, clock, 0);
        isWhole = true;
        return json;
    }

    private static byte[] SpellWords(Sample sample)
    {
        JsonWriter json = new JsonWriter(208).Name("simulated").Flag(sample.Simulated);
        json.Name("arrangement").Text(sample.ArrangementIsKnown ? sample.Arrangement.Name() : null);
        json.Name("mode").Text(sample.Mode.Name());
        json.Name("outlet").Text(WireNames.Outlets[(int)sample.Outlet]).Name("pump").Text(sample.Pump.Name());
        json.Name("controller").Text(sample.Controller.Name());
        json.Name("steady").Flag(sample.Steady).Name("doubtful").Flag(sample.Doubtful);
        json.Name("flowsEstimated").Flag(sample.FlowsEstimated);
        json.Name("unknownReason")
            .Text(
                sample.UnknownReason == UnknownReason.None ? null : WireNames.UnknownReasons[(int)sample.UnknownReason]
            );
        return json.ToArray();
    }

    // The warmed probe follows the list, as a member of its own.
    private static byte[] SpellFaults(Sample sample)
    {
        JsonWriter json = new JsonWriter(64).Open('[');
        foreach (Fault fault in sample.Faults.ToArray())
            json.Text(Faults.Name(fault));
        json.Close(']');
        if (sample.WarmedProbe != null)
            json.Name("warmedProbe").Text(sample.WarmedProbe);
        return json.ToArray();
    }

    // The text of a sample in which every slot is null.
    private void LayOut(int boot)
    {
        json.Restart().Name("v").Whole(Sample.Version).Name("boot").Whole(boot);
        int at = AddSlot(SeqSlot, 0, "seq");
        at = AddSlot(UptimeSlot, at, "uptime");
        for (Field field = 0; (int)field < Fields.Count; field++)
            at = AddSlot((int)field, at, field.Name());
        at = AddSlot(WordsSlot, at, name: null);
        at = AddSlot(FaultsSlot, at, "faults");
        at = AddSlot(OldestSlot, at, "oldest");
        at = AddSlot(DroppedSlot, at, "dropped");
        AddSlot(ClockSlot, at, "clock");
        json.Close('}');

        Array.Clear(shownCodes, 0, Slots);
        shownBoot = boot;
        shownWords = -1;
        shownFaults = null;
    }

    // This and each Put take the end of the slot before, and give the end of their own.
    private int AddSlot(int slot, int at, string? name)
    {
        if (name != null)
            json.Name(name);
        json.Text(null);
        spans[slot] = (short)(json.Length - at);
        widths[slot] = (short)"null".Length;
        return json.Length;
    }

    private int PutFields(int at, int[] codes)
    {
        int[] shown = shownCodes;
        short[] fieldSpans = spans;
        for (int field = 0; field < Fields.Count; field++)
        {
            at += fieldSpans[field];
            if (codes[field] == shown[field])
                continue;

            int was = shown[field];
            int code = shown[field] = codes[field];
            if (was <= 0 || code <= 0 || !JsonNumberWriter.TryChange(json.Buffer, at, was - 1, code - 1))
                at = PutField(field, at - fieldSpans[field], code);
        }

        return at;
    }

    private int PutField(int field, int at, int code) =>
        code == 0
            ? PutText(field, at, Ascii.Bytes("null"), 0)
            : PutNumber(field, at, code > 0 ? code - 1 : code, Fields.DecimalsOf[field]);

    // Its code is like a field's.
    private int PutCount(int slot, int at, int count)
    {
        int was = shownCodes[slot] - 1;
        shownCodes[slot] = count + 1;
        int end = at + spans[slot];
        bool isDone = was >= 0 && (count == was || JsonNumberWriter.TryChange(json.Buffer, end, was, count));
        return isDone ? end : PutNumber(slot, at, count, 0);
    }

    // All the words share one slot, since they seldom change. It takes their object without its bracket.
    private int PutWords(int at, Sample sample)
    {
        if (sample.WordsCode == shownWords)
            return at + spans[WordsSlot];
        shownWords = sample.WordsCode;
        return PutText(WordsSlot, at, SpellWords(sample), 1);
    }

    // Apart from the words, because after an outage old samples with a fault take turns with live ones without it.
    private int PutFaults(int at, Sample sample)
    {
        if (shownFaults is not null && sample.Faults == shownFaults && sample.WarmedProbe == shownProbe)
            return at + spans[FaultsSlot];
        shownFaults = sample.Faults;
        shownProbe = sample.WarmedProbe;
        return PutText(FaultsSlot, at, SpellFaults(sample), 1);
    }

    private int PutNumber(int slot, int at, long value, int decimals) =>
        PutText(slot, at, digits, JsonNumberWriter.WriteBefore(digits, JsonNumberWriter.Longest, value, decimals));

    private int PutText(int slot, int at, byte[] text, int start)
    {
        int width = text.Length - start;
        if (width != widths[slot])
            Resize(slot, at, width);
        int end = at + spans[slot];
        Array.Copy(text, start, json.Buffer, end - width, width);
        return end;
    }

    private void Resize(int slot, int at, int width)
    {
        int growth = width - widths[slot];
        json.MoveTail(at + spans[slot], growth);
        spans[slot] += (short)growth;
        widths[slot] = (short)width;
    }
}
