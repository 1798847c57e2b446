using HxController.Recording.Samples;
using HxController.Recording.Storage;

namespace HxController.Recording.Rigs;

/// <summary>
/// Tells the boards that send under one name apart by boot. A new boot is taken for a restart. If the old one then goes
/// on as well, they are two boards, and the later gets a rig of its own. Use it from one thread at a time.
/// </summary>
internal sealed class DuplicateNameResolver
{
    private const int SamplesToDetectDuplicate = 3;
    private const int MaxRemembered = 256;

    private readonly RigState named;
    private readonly RigRegistry rigs;
    private readonly Dictionary<(int Boot, bool Simulated), SendingBoard> senders = [];
    private readonly Dictionary<RigState, SendingBoard> owners = [];
    private long sendersSeen;

    public DuplicateNameResolver(RigState named, RigRegistry rigs, ArrivalTime now)
    {
        this.named = named;
        this.rigs = rigs;
        foreach (RigState rig in named.Duplicates.Prepend(named))
        {
            if (rig.Latest is not { } logged)
                continue;
            var then = new ArrivalTime(logged.Time, now.Monotonic - Math.Max(now.Wall - logged.Time, 0));
            var validator = new SequenceValidator(new IncomingSample(rig.Name, logged, IsLive: true, then));
            owners[rig] = senders[KeyOf(logged)] = new SendingBoard(validator, rig, sendersSeen++);
        }
    }

    /// <summary>Brings the sender's rig up to date, and gives what to store, under that rig's name.</summary>
    public SequenceCheckResult Resolve(IncomingSample incoming, bool usb)
    {
        SendingBoard sender = SenderOf(incoming);
        IncomingSample? before = sender.Validator.Newest;
        SequenceCheckResult result = sender.Validator.Check(incoming);
        if (!ReferenceEquals(sender.Validator.Newest, before))
            Advance(sender, before);

        if (incoming.IsLive)
        {
            sender.Rig.NoteMessage();
            sender.Rig.NoteRoute(usb);
            if (!usb && result.Accepted != null && owners.GetValueOrDefault(sender.Rig) == sender)
                sender.Rig.Clock.Update(incoming.Sample);
        }

        if (sender.Rig == named)
            return result;
        IncomingSample? Renamed(IncomingSample? accepted) =>
            accepted == null ? null : accepted with { Rig = sender.Rig.Name };
        return result with { ConfirmedEarlier = Renamed(result.ConfirmedEarlier), Accepted = Renamed(result.Accepted) };
    }

    private static (int, bool) KeyOf(SampleRecord sample) => (sample.Boot, sample.Simulated == true);

    private SendingBoard SenderOf(IncomingSample incoming)
    {
        if (senders.TryGetValue(KeyOf(incoming.Sample), out SendingBoard? known))
            return known;

        if (senders.Count >= MaxRemembered + owners.Count)
            senders.Remove(
                senders.Where(entry => !owners.ContainsValue(entry.Value)).MinBy(entry => entry.Value.Order).Key
            );
        bool mayBeGarbled = owners.Values.Any(owner => owner.Validator.Expects(incoming));
        return senders[KeyOf(incoming.Sample)] = new SendingBoard(
            new SequenceValidator(mayBeGarbled),
            RigThatRestarted(),
            sendersSeen++
        );
    }

    // While the name's first board is sending, a new boot is more likely that of one that has just fallen silent.
    private RigState RigThatRestarted() =>
        named.Connection == ConnectionStatus.Live
            ? named.Duplicates.FirstOrDefault(rig => rig.Connection == ConnectionStatus.Stale) ?? named
            : named;

    private void Advance(SendingBoard sender, IncomingSample? before)
    {
        // The recorder settles the time; this serves until then, and where the disk fails.
        IncomingSample newest = sender.Validator.Newest!;
        newest.Sample.Time =
            before == null
                ? newest.Arrival.Wall
                : before.Sample.Time + (long)Math.Round((newest.Sample.Uptime - before.Sample.Uptime) * 1000);

        sender.Samples++;
        if (before == null)
            Assign(sender, sender.Rig);
        else if (owners[sender.Rig] == sender)
            sender.Rig.Update(newest.Sample);
        else if (++sender.SamplesSinceReplaced >= SamplesToDetectDuplicate)
            Separate(sender, owners[sender.Rig]);
    }

    private void Separate(SendingBoard replaced, SendingBoard owner)
    {
        if (replaced.Order > owner.Order)
        {
            Assign(replaced, FreeRig());
            return;
        }

        // A boot with a single sample may be no board at all.
        Assign(replaced, replaced.Rig);
        if (owner.Samples > 1)
            Assign(owner, FreeRig());
    }

    private RigState FreeRig() =>
        named.Duplicates.FirstOrDefault(rig => rig.Connection == ConnectionStatus.Offline)
        ?? rigs.GetOrAdd($"{named.Name}{RigNames.DuplicateSeparator}{named.Duplicates.Count + 2}");

    private void Assign(SendingBoard sender, RigState rig)
    {
        owners[rig] = sender;
        sender.Rig = rig;
        sender.SamplesSinceReplaced = 0;
        rig.Update(sender.Validator.Newest!.Sample);
        rig.NoteMessage();
    }

    /// <summary>One boot of one board. <see cref="Order"/> gives their order.</summary>
    private sealed class SendingBoard(SequenceValidator validator, RigState rig, long order)
    {
        public SequenceValidator Validator { get; } = validator;

        public long Order { get; } = order;

        public RigState Rig { get; set; } = rig;

        public long Samples { get; set; }

        public int SamplesSinceReplaced { get; set; }
    }
}
