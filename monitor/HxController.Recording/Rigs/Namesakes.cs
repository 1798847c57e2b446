using HxController.Recording.Samples;
using HxController.Recording.Storage;

namespace HxController.Recording.Rigs;

/// <summary>
/// Everyone who sends under one name, told apart by boot. A new boot is taken for a restart. If the old one then goes on
/// as well, they are two boards, and the later gets a rig of its own. Use it from one thread at a time.
/// </summary>
internal sealed class Namesakes
{
    private const int ProofOfLife = 3;
    private const int MostRemembered = 256;

    private readonly RigState named;
    private readonly RigDirectory rigs;
    private readonly Dictionary<(int Boot, bool Simulated), Sender> senders = [];
    private readonly Dictionary<RigState, Sender> holders = [];
    private long met;

    public Namesakes(RigState named, RigDirectory rigs, Arrival now)
    {
        this.named = named;
        this.rigs = rigs;
        foreach (RigState rig in named.Namesakes.Prepend(named))
        {
            if (rig.Latest is not { } logged)
                continue;
            var then = new Arrival(logged.Time, now.Steady - Math.Max(now.Wall - logged.Time, 0));
            var continuity = new Continuity(new Incoming(rig.Name, logged, IsLive: true, then));
            holders[rig] = senders[KeyOf(logged)] = new Sender(continuity, rig, met++);
        }
    }

    /// <summary>Brings the sender's rig up to date, and gives what to store, under that rig's name.</summary>
    public Judgement Take(Incoming incoming, bool usb)
    {
        Sender sender = SenderOf(incoming);
        Incoming? before = sender.Continuity.Newest;
        Judgement judgement = sender.Continuity.Judge(incoming);
        if (!ReferenceEquals(sender.Continuity.Newest, before))
            Advance(sender, before);

        if (incoming.IsLive)
        {
            sender.Rig.Heard();
            sender.Rig.NoteRoute(usb);
            if (!usb && judgement.Itself != null && holders.GetValueOrDefault(sender.Rig) == sender)
                sender.Rig.Clock.Note(incoming.Sample);
        }

        if (sender.Rig == named)
            return judgement;
        Incoming? Renamed(Incoming? believed) => believed == null ? null : believed with { Rig = sender.Rig.Name };
        return judgement with { Earlier = Renamed(judgement.Earlier), Itself = Renamed(judgement.Itself) };
    }

    private static (int, bool) KeyOf(SampleRecord sample) => (sample.Boot, sample.Simulated == true);

    private Sender SenderOf(Incoming incoming)
    {
        if (senders.TryGetValue(KeyOf(incoming.Sample), out Sender? known))
            return known;

        if (senders.Count >= MostRemembered + holders.Count)
            senders.Remove(
                senders.Where(entry => !holders.ContainsValue(entry.Value)).MinBy(entry => entry.Value.Met).Key
            );
        bool mayBeGarbled = holders.Values.Any(holder => holder.Continuity.Expects(incoming));
        return senders[KeyOf(incoming.Sample)] = new Sender(new Continuity(mayBeGarbled), RigThatRestarted(), met++);
    }

    // While the name's first board is sending, a new boot is more likely that of one that has just fallen silent.
    private RigState RigThatRestarted() =>
        named.Presence == Presence.Live
            ? named.Namesakes.FirstOrDefault(rig => rig.Presence == Presence.Stale) ?? named
            : named;

    private void Advance(Sender sender, Incoming? before)
    {
        // The recorder settles the time; this serves until then, and where the disk fails.
        Incoming newest = sender.Continuity.Newest!;
        newest.Sample.Time =
            before == null
                ? newest.Arrival.Wall
                : before.Sample.Time + (long)Math.Round((newest.Sample.Uptime - before.Sample.Uptime) * 1000);

        sender.Samples++;
        if (before == null)
            Seat(sender, sender.Rig);
        else if (holders[sender.Rig] == sender)
            sender.Rig.Show(newest.Sample);
        else if (++sender.SamplesSinceUnseated >= ProofOfLife)
            Separate(sender, holders[sender.Rig]);
    }

    private void Separate(Sender unseated, Sender holder)
    {
        if (unseated.Met > holder.Met)
        {
            Seat(unseated, FreeRig());
            return;
        }

        // A boot with a single sample may be no board at all.
        Seat(unseated, unseated.Rig);
        if (holder.Samples > 1)
            Seat(holder, FreeRig());
    }

    private RigState FreeRig() =>
        named.Namesakes.FirstOrDefault(rig => rig.Presence == Presence.Offline)
        ?? rigs.Admit($"{named.Name}{RigNames.NamesakeMark}{named.Namesakes.Count + 2}");

    private void Seat(Sender sender, RigState rig)
    {
        holders[rig] = sender;
        sender.Rig = rig;
        sender.SamplesSinceUnseated = 0;
        rig.Show(sender.Continuity.Newest!.Sample);
        rig.Heard();
    }

    /// <summary>One boot of one board. <see cref="Met"/> gives their order.</summary>
    private sealed class Sender(Continuity continuity, RigState rig, long met)
    {
        public Continuity Continuity { get; } = continuity;

        public long Met { get; } = met;

        public RigState Rig { get; set; } = rig;

        public long Samples { get; set; }

        public int SamplesSinceUnseated { get; set; }
    }
}
