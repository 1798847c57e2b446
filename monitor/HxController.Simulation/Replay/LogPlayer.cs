using System.Diagnostics;
using HxController.Firmware;
using HxController.Recording.Mqtt;
using HxController.Simulation.Cosimulation;
using HxController.Simulation.Live;

namespace HxController.Simulation.Replay;

/// <summary>
/// Runs the firmware on a log, and publishes as a board does. It never gets far ahead of what the monitor has stored, so
/// no speed loses a sample.
/// </summary>
internal sealed class LogPlayer : IClock, IDisposable
{
    // Samples. The firmware's backlog holds several times as many.
    private const int MostUnstored = 500;

    private static readonly TimeSpan Nap = TimeSpan.FromMilliseconds(5);
    private static readonly TimeSpan BetweenAsks = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan NotableWait = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan FirstPatience = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan PatienceOnceStopped = TimeSpan.FromSeconds(3);

    private readonly Stopwatch wall = Stopwatch.StartNew();
    private readonly ReplayScript script;
    private readonly BrokerAddress address;
    private readonly PcMqttConnection socket;
    private readonly ReplayConnection connection;
    private readonly LockstepRig rig;
    private readonly PumpFollower follower;
    private readonly Action<string> say;
    private Sample? last;
    private string? lastRefusal;

    /// <param name="script">What to play.</param>
    /// <param name="settings">With the rig's name.</param>
    /// <param name="source">The log's name, for the page.</param>
    /// <param name="address">The broker.</param>
    /// <param name="say">Takes news for the terminal.</param>
    public LogPlayer(
        ReplayScript script,
        RigSettings settings,
        string source,
        BrokerAddress address,
        Action<string> say
    )
    {
        (this.script, this.address, this.say) = (script, address, say);
        int boot = Random.Shared.Next();
        socket = new PcMqttConnection(address);
        connection = new ReplayConnection(socket, settings.Rig, boot, source);
        rig = new LockstepRig(settings, boot, connection, this);
        follower = new PumpFollower(script, settings);
    }

    public long Milliseconds => wall.ElapsedMilliseconds;

    public ReplaySummary Summary { get; } = new();

    public int Stored => connection.Stored;

    /// <summary>Plays the first second, and waits until a monitor has stored it.</summary>
    /// <exception cref="FailureException">There is no broker, or no monitor behind it.</exception>
    public void Start(CancellationToken stop)
    {
        Exchange();
        if (!socket.IsConnected)
            throw new FailureException(
                $"Cannot use the broker at {address}: {socket.Problem?.TrimEnd('.')}. "
                    + "Start a monitor with 'hxctl serve' in another terminal, or give a running one's broker and login with --broker."
            );
        Tick();
        if (!AwaitStorage(mostUnstored: 0, FirstPatience, stop) && !stop.IsCancellationRequested)
            throw new FailureException(
                $"The broker at {address} answers, but no monitor stores what it is sent. "
                    + $"Start one with 'hxctl serve --broker {address}'."
            );
    }

    /// <summary>Plays the rest, unless it is stopped. Gives false where the monitor was lost.</summary>
    public bool Play(double speed, CancellationToken stop)
    {
        TimeSpan due = wall.Elapsed;
        while (Summary.Samples < script.Seconds)
        {
            // After a wait, or where this computer cannot keep up, it goes on at its speed and does not race.
            due = TimeSpan.FromSeconds(
                Math.Max(due.TotalSeconds + 1 / speed, (wall.Elapsed - BetweenAsks).TotalSeconds)
            );
            while (wall.Elapsed < due && !stop.WaitHandle.WaitOne(Nap))
                Exchange();
            if (stop.IsCancellationRequested || !AwaitStorage(MostUnstored, Patience, stop))
                break;
            Tick();
        }

        bool wasLost = Summary.Samples < script.Seconds && !stop.IsCancellationRequested;
        return !wasLost
            && (
                AwaitStorage(mostUnstored: 0, Patience, stop)
                || (
                    stop.IsCancellationRequested
                    && AwaitStorage(mostUnstored: 0, PatienceOnceStopped, CancellationToken.None)
                )
            );
    }

    public void Dispose() => socket.Dispose();

    private void Tick()
    {
        int second = Summary.Samples;
        double time = script.Log.Rows[second].Seconds;
        string? command = follower.CommandAt(second, last);
        (Sample sample, string? refusal) = rig.Step(
            script.LineAt(second, rig.Firmware.Status.Settings) with
            {
                Command = command,
            }
        );
        if (refusal != null)
            follower.NoteRefusal();
        FaultSet stops = Summary.Add(time, sample) & Faults.Stopping;
        foreach (Fault fault in stops.ToArray())
            say(
                $"At {LogTime.Of(time)} the firmware stopped the rig: {Faults.Headline(fault)} ({Faults.Name(fault)}). The replay plays on, with the pumps off."
            );
        if (!sample.Faults.Overlaps(Faults.Stopping))
            TellOfOrders(time, sample, refusal);
        last = sample;
        Exchange();
    }

    private void TellOfOrders(double time, Sample sample, string? refusal)
    {
        if (last?.Mode == Mode.Manual && sample.Mode == Mode.Off)
            say(
                $"At {LogTime.Of(time)} a command stopped the rig. The replay plays on; mode manual starts the pumps again."
            );
        else if (refusal != null && refusal != lastRefusal)
            say($"At {LogTime.Of(time)} the firmware would not follow the log: {refusal}.");
        lastRefusal = refusal ?? lastRefusal;
    }

    private void Exchange()
    {
        rig.Firmware.Network!.Step();
        connection.SendRefusals();
    }

    // False where it was stopped, or nothing more was stored for so long.
    private bool AwaitStorage(int mostUnstored, TimeSpan patience, CancellationToken stop)
    {
        (int stored, TimeSpan storedAt) = (Stored, wall.Elapsed);
        TimeSpan askedAt = storedAt;
        bool hasSaid = false;
        while (Summary.Samples - Stored > mostUnstored || (mostUnstored > 0 && !socket.IsConnected))
        {
            if (Stored > stored)
                (stored, storedAt) = (Stored, wall.Elapsed);
            if (wall.Elapsed - storedAt > patience || stop.WaitHandle.WaitOne(Nap))
                return false;
            if (wall.Elapsed - storedAt > NotableWait && !hasSaid)
            {
                say($"Waiting for the monitor at {address}.");
                hasSaid = true;
            }
            if (wall.Elapsed - askedAt > BetweenAsks && wall.Elapsed - storedAt > BetweenAsks)
            {
                connection.AskForAck();
                askedAt = wall.Elapsed;
            }
            Exchange();
        }
        return true;
    }
}
