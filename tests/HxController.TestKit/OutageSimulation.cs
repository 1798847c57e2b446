using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using HxController.Protocol;
using HxController.Recording.Samples;
using HxController.Simulation.RealTime;
using HxController.Thermal;
using HxController.VirtualRig;

namespace HxController.TestKit;

/// <summary>What is wrong between a rig and the disk just now.</summary>
internal enum Outage
{
    None,
    Cut,
    HalfOpen,
    AcksLost,
    Lossy,
    RepeatedAndReordered,
    MonitorKilled,
    DiskFull,
    Reboot,
    OneGarbled,
}

/// <summary>The firmware and the monitor on a virtual clock, with a hostile link between them and a fickle webhook.</summary>
internal sealed class OutageSimulation : IDisposable
{
    private const int LatestMilliseconds = 100;

    private readonly Dictionary<(int Boot, long Seq), (long Time, double? ColdOut, double? Ua)> measured = [];
    private readonly Dictionary<string, long> faultsLastSeen = [];
    private readonly Random random;
    private Outage outage;

    public OutageSimulation(int seed)
    {
        random = new Random(seed);
        var settings = new RigSettings { Resume = true };
        Rig = new SimulatedRig(settings, new VirtualBench(settings, AsBuiltRig.Ideal(), 1), mqtt: Link);
        Rig.Submit("""{"mode":"auto"}""");
        Monitor.Published = (topic, payload) =>
        {
            if (outage != Outage.AcksLost)
                Link.Deliver(topic, payload);
        };
    }

    public SimulatedRig Rig { get; }

    public FakeMqtt Link { get; } = new();

    public SteppedMonitor Monitor { get; } = new();

    public int Samples => measured.Count;

    /// <summary>The kinds of fault that the rig has shown.</summary>
    public int Faults => faultsLastSeen.Count;

    /// <summary>Some outages, with mishaps at the rig during them. Gives all that was lost, doubled or misdated.</summary>
    public async Task<List<string>> PlayAsync(int outages, int longest)
    {
        await RunAsync(Outage.None, 5);
        for (int played = 1; played <= outages; played++)
        {
            await PlayOneAsync((Outage)random.Next(1, (int)Outage.OneGarbled + 1), longest);
            await RunAsync(Outage.None, random.Next(longest / 4));
            if (played % 5 == 0)
                await CatchUpAsync();
        }

        await CatchUpAsync();
        await Monitor.WatchAsync();
        await LetWebhookCatchUpAsync();
        return [.. WrongSamples(), .. LostAlarms()];
    }

    public async Task CatchUpAsync()
    {
        for (int second = 0; second == 0 || Rig.Firmware.Control.Backlog.Oldest <= Rig.Sample.Seq; second++)
        {
            if (second == 400)
                throw new TimeoutException("The rig never caught up.");
            await RunAsync(Outage.None, 1);
        }
    }

    public async Task RunAsync(Outage kind, int seconds)
    {
        outage = kind;
        Link.IsReachable = kind != Outage.Cut;
        if (kind == Outage.Reboot)
            Rig.PowerCycle();
        Monitor.SetDiskFull(kind == Outage.DiskFull);
        for (int second = 0; second < seconds; second++)
        {
            Monitor.Time.Advance(TimeSpan.FromSeconds(1));
            Rig.Step();
            NoteTruth(Rig.Sample);
            for (int step = 0; step < 3; step++)
                await ExchangeAsync();
            if (outage != Outage.MonitorKilled)
                await Monitor.WatchAsync();
        }
    }

    public void Dispose() => Monitor.Dispose();

    private static double? Known(Reading reading) => reading.IsKnown ? reading.Value : null;

    private async Task PlayOneAsync(Outage kind, int longest)
    {
        // A reboot loses what is waiting, as it is documented to, so it comes when nothing is.
        if (kind == Outage.Reboot)
        {
            await CatchUpAsync();
            await RunAsync(kind, 1);
            await RunAsync(Outage.None, 2);
            return;
        }

        HttpStatusCode hook = random.Next(3) == 0 ? HttpStatusCode.BadGateway : HttpStatusCode.OK;
        Monitor.Hook.Answer = _ => hook;
        InjectableFault failure = InjectableFault.All[random.Next(InjectableFault.All.Length)];
        failure.Set(Rig.Bench, true);
        await RunAsync(kind, random.Next(1, longest / 2));
        failure.Set(Rig.Bench, false);
        await RunAsync(outage, 2);
        Rig.Submit("""{"clearFaults":true,"mode":"auto"}""");
        await RunAsync(outage, random.Next(longest / 2));
    }

    private void NoteTruth(Sample sample)
    {
        measured[(sample.Boot, sample.Seq)] = (Monitor.Now, Known(sample[Field.ColdOut]), Known(sample[Field.Ua]));
        foreach (FaultDescription fault in SafetyTrials.NamesOf(sample.Faults).Select(FaultDescription.For))
            if (!fault.IsNotice)
                faultsLastSeen[fault.Headline] = Monitor.Now;
    }

    private async Task ExchangeAsync()
    {
        Rig.Firmware.Network!.Step();
        var messages = Link
            .Sent.Where(_ => outage != Outage.HalfOpen && (outage != Outage.Lossy || random.Next(2) == 0))
            .ToArray();
        Link.Sent.Clear();
        if (outage == Outage.RepeatedAndReordered)
            random.Shuffle(messages = [.. messages, .. messages]);
        foreach ((string topic, byte[] payload, _) in messages)
            await Monitor.ReceiveAsync(topic, outage == Outage.OneGarbled ? Garbled(payload) : payload);
        if (outage != Outage.MonitorKilled || messages.Length == 0)
        {
            await Monitor.StoreAsync();
            return;
        }

        // With the samples received; or also stored; or their alarms raised too.
        int stage = random.Next(3);
        if (stage > 0)
            await Monitor.StoreAsync();
        if (stage > 1)
            Monitor.Alarms.Check();
        Monitor.Restart();
    }

    // Its seq or its uptime gains some digits.
    private byte[] Garbled(byte[] payload)
    {
        string json = Encoding.UTF8.GetString(payload);
        Match field = Regex.Match(json, random.Next(2) == 0 ? "\"seq\":" : "\"uptime\":");
        if (!field.Success)
            return payload;
        outage = Outage.None;
        return Encoding.UTF8.GetBytes(json.Insert(field.Index + field.Length, $"{random.Next(10, 1000)}"));
    }

    private async Task LetWebhookCatchUpAsync()
    {
        Monitor.Hook.Answer = _ => HttpStatusCode.OK;
        Monitor.Time.Advance(TimeSpan.FromMinutes(1));
        await Monitor.WatchAsync();
    }

    private IEnumerable<string> WrongSamples()
    {
        List<SampleRecord> stored = Monitor.Stored("bench");
        if (!stored.Select(sample => (sample.Boot, sample.Seq)).SequenceEqual(measured.Keys))
            return [$"{measured.Count} samples were measured, and {stored.Count} or another order stored"];
        return from sample in stored
            let truth = measured[(sample.Boot, sample.Seq)]
            where
                (truth.ColdOut, truth.Ua) != (sample[Field.ColdOut], sample[Field.Ua])
                || sample.Time - truth.Time is < 0 or > LatestMilliseconds
            select $"sample {sample.Seq} differs, or is dated {sample.Time - truth.Time} ms late";
    }

    // The webhook must have heard of each fault, and must not have been left to believe it over before it was.
    private IEnumerable<string> LostAlarms()
    {
        foreach ((string headline, long lastSeen) in faultsLastSeen)
        {
            var told = Monitor.Hook.Taken.FindAll(post =>
                ((string)post["text"]!).Contains(headline, StringComparison.Ordinal)
            );
            if (!told.Exists(post => (bool)post["active"]!))
                yield return $"'{headline}' never arrived";
            else if (!(bool)told[^1]["active"]! && IsoTime.Parse((string?)told[^1]["time"], "time") < lastSeen)
                yield return $"'{headline}' came again unannounced";
        }
    }
}
