using System.Text;
using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Simulation.Cosimulation;

/// <summary>The real firmware, ticking once for each line of a plant that runs elsewhere.</summary>
internal sealed class LockstepRig : IPower
{
    private readonly MemoryFiles flash = new();
    private readonly SampleJson writer = new();
    private readonly FedBench bench;
    private Rig firmware;
    private int boots;
    private bool restartIsDue;

    public LockstepRig(RigSettings settings)
    {
        bench = new FedBench(settings.PwmInverted);
        new SettingsStore(flash).Save(settings);
        firmware = Boot();
    }

    public void Restart() => restartIsDue = true;

    /// <summary>That tick's sample as JSON, with the reply where the line held a command.</summary>
    public string Tick(PlantLine line)
    {
        if (restartIsDue)
            firmware = Boot();
        bench.Feed(line, firmware.Status.Settings.MeterFactors);
        Func<byte[]>? reply = line.Command == null ? null : Submit(line.Command);
        firmware.Supervisor.Step();
        firmware.Control.Tick();

        Sample sample = firmware.Status.Latest!;
        string json = Encoding.ASCII.GetString(writer.Write(sample, oldest: sample.Seq, dropped: 0).ToArray());
        return reply == null ? json : $"{json[..^1]},\"reply\":{Encoding.ASCII.GetString(reply())}}}";
    }

    private Rig Boot()
    {
        restartIsDue = false;
        bench.Reset();
        return new Rig(bench.Ports, new Firmware.Host(++boots, bench, this), new SettingsStore(flash).Load());
    }

    // What it returns gives the reply, once the tick has run.
    private Func<byte[]> Submit(string command)
    {
        var message = CommandMessage.Read(Encoding.UTF8.GetBytes(command));
        Ticket? ticket = message.Command is { } accepted ? firmware.Control.Commands.Submit(accepted) : null;
        return () => CommandMessage.Reply(message.Id, message.Refusal ?? ticket!.Error);
    }
}
