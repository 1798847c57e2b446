using System.Diagnostics;
using HxController.Firmware;
using HxController.Recording.Mqtt;
using HxController.Simulation.Cosimulation;
using HxController.Simulation.RealTime;

namespace HxController.Simulation.Replay;

/// <summary>
/// Runs the firmware on a log, and publishes as a board does. It never gets far ahead of what the monitor has stored, so
/// no speed loses a sample.
/// </summary>
internal sealed class LogPlayer : IClock, IDisposable
{
    // Samples. The firmware's backlog holds several times as many.
    private const int MaxUnstored = 500;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(5);
    private static readonly TimeSpan AckRequestInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan WaitBeforeNotice = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan FirstAckTimeout = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan AckTimeout = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan AckTimeoutAfterStop = TimeSpan.FromSeconds(3);

    private readonly Stopwatch wall = Stopwatch.StartNew();
    private readonly ReplayInput input;
    private readonly BrokerAddress address;
    private readonly PcMqttConnection socket;
    private readonly ReplayConnection connection;
    private readonly CosimulatedRig rig;
    private readonly ReplayCommandGenerator commands;
    private readonly Action<string> report;
    private Sample? last;
    private string? lastRefusal;

    /// <param name="input">What to play.</param>
    /// <param name="settings">With the rig's name.</param>
    /// <param name="source">The log's name, for the page.</param>
    /// <param name="address">The broker.</param>
    /// <param name="report">Takes messages for the terminal.</param>
    public LogPlayer(
        ReplayInput input,
        RigSettings settings,
        string source,
        BrokerAddress address,
        Action<string> report
    )
    {
        (this.input, this.address, this.report) = (input, address, report);
        int boot = Random.Shared.Next();
        socket = new PcMqttConnection(address);
        connection = new ReplayConnection(socket, settings.Rig, boot, source);
        rig = new CosimulatedRig(settings, boot, connection, this);
        commands = new ReplayCommandGenerator(input, settings);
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
        if (!AwaitStorage(maxUnstored: 0, FirstAckTimeout, stop) && !stop.IsCancellationRequested)
            throw new FailureException(
                $"The broker at {address} answers, but no monitor stores what it is sent. "
                    + $"Start one with 'hxctl serve --broker {address}'."
            );
    }

    /// <summary>Plays the rest, unless it is stopped. Gives false where the monitor was lost.</summary>
    public bool Play(double speed, CancellationToken stop)
    {
        TimeSpan due = wall.Elapsed;
        while (Summary.Samples < input.Seconds)
        {
            // After a wait, or where this computer cannot keep up, it goes on at its speed and does not race.
            due = TimeSpan.FromSeconds(
                Math.Max(due.TotalSeconds + 1 / speed, (wall.Elapsed - AckRequestInterval).TotalSeconds)
            );
            while (wall.Elapsed < due && !stop.WaitHandle.WaitOne(PollInterval))
                Exchange();
            if (stop.IsCancellationRequested || !AwaitStorage(MaxUnstored, AckTimeout, stop))
                break;
            Tick();
        }

        bool wasLost = Summary.Samples < input.Seconds && !stop.IsCancellationRequested;
        return !wasLost
            && (
                AwaitStorage(maxUnstored: 0, AckTimeout, stop)
                || (
                    stop.IsCancellationRequested
                    && AwaitStorage(maxUnstored: 0, AckTimeoutAfterStop, CancellationToken.None)
                )
            );
    }

    public void Dispose() => socket.Dispose();

    private void Tick()
    {
        int second = Summary.Samples;
        double time = input.Log.Rows[second].Seconds;
        string? command = commands.CommandAt(second, last);
        (Sample sample, string? refusal) = rig.Step(
            input.LineAt(second, rig.Firmware.Status.Settings) with
            {
                Command = command,
            }
        );
        if (refusal != null)
            commands.NoteRefusal();
        FaultSet stops = Summary.Add(time, sample) & Faults.Stopping;
        foreach (Fault fault in stops.ToArray())
            report(
                $"At {ElapsedTimeText.Of(time)} the firmware stopped the rig: {Faults.Headline(fault)} ({Faults.Name(fault)}). The replay plays on, with the pumps off."
            );
        if (!sample.Faults.Overlaps(Faults.Stopping))
            ReportCommandOutcome(time, sample, refusal);
        last = sample;
        Exchange();
    }

    private void ReportCommandOutcome(double time, Sample sample, string? refusal)
    {
        if (last?.Mode == Mode.Manual && sample.Mode == Mode.Off)
            report(
                $"At {ElapsedTimeText.Of(time)} a command stopped the rig. The replay plays on; mode manual starts the pumps again."
            );
        else if (refusal != null && refusal != lastRefusal)
            report($"At {ElapsedTimeText.Of(time)} the firmware would not follow the log: {refusal}.");
        lastRefusal = refusal ?? lastRefusal;
    }

    private void Exchange()
    {
        rig.Firmware.Network!.Step();
        connection.SendRefusals();
    }

    // False where it was stopped, or nothing more was stored for so long.
    private bool AwaitStorage(int maxUnstored, TimeSpan timeout, CancellationToken stop)
    {
        (int stored, TimeSpan storedAt) = (Stored, wall.Elapsed);
        TimeSpan askedAt = storedAt;
        bool hasSaid = false;
        while (Summary.Samples - Stored > maxUnstored || (maxUnstored > 0 && !socket.IsConnected))
        {
            if (Stored > stored)
                (stored, storedAt) = (Stored, wall.Elapsed);
            if (wall.Elapsed - storedAt > timeout || stop.WaitHandle.WaitOne(PollInterval))
                return false;
            if (wall.Elapsed - storedAt > WaitBeforeNotice && !hasSaid)
            {
                report($"Waiting for the monitor at {address}.");
                hasSaid = true;
            }
            if (wall.Elapsed - askedAt > AckRequestInterval && wall.Elapsed - storedAt > AckRequestInterval)
            {
                connection.AskForAck();
                askedAt = wall.Elapsed;
            }
            Exchange();
        }
        return true;
    }
}
