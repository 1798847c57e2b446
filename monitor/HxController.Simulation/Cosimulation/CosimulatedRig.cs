using System.Text;
using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Simulation.Cosimulation;

/// <summary>The real firmware, ticking once for each line of a plant that runs elsewhere.</summary>
internal sealed class CosimulatedRig : IPower
{
    private readonly MemoryFiles flash = new();
    private readonly SampleJson writer = new();
    private readonly CosimulationHardware bench;
    private readonly IMqttConnection? mqtt;
    private readonly IClock? wallClock;
    private int boot;
    private bool restartIsDue;

    public CosimulatedRig(
        RigSettings settings,
        int firstBoot = 1,
        IMqttConnection? mqtt = null,
        IClock? wallClock = null
    )
    {
        (this.mqtt, this.wallClock) = (mqtt, wallClock);
        boot = firstBoot;
        bench = new CosimulationHardware(settings);
        new SettingsStore(flash).Save(settings);
        Firmware = Boot();
    }

    /// <summary>Its network, where it has one, is stepped by the caller.</summary>
    public RigFirmware Firmware { get; private set; }

    public void Restart() => restartIsDue = true;

    /// <summary>That tick's sample as JSON, with the reply where the line held a command.</summary>
    public string Tick(CosimulationInput line)
    {
        (Sample sample, string? refusal) = Step(line);
        string json = Encoding.ASCII.GetString(writer.Write(sample, oldest: sample.Seq, dropped: 0).ToArray());
        if (line.Command == null)
            return json;
        byte[] reply = CommandMessage.Reply(Read(line.Command).Id, refusal);
        return $"{json[..^1]},\"reply\":{Encoding.ASCII.GetString(reply)}}}";
    }

    /// <summary>That tick's sample, and why the line's command was refused, if it was.</summary>
    public (Sample Sample, string? Refusal) Step(CosimulationInput line)
    {
        if (restartIsDue)
            Firmware = Boot();
        bench.Feed(line, Firmware.Status.Settings.MeterFactors);
        CommandMessage? message = line.Command == null ? null : Read(line.Command);
        PendingCommand? ticket = message?.Command is { } accepted ? Firmware.Control.Commands.Submit(accepted) : null;
        Firmware.Supervisor.Step();
        Firmware.Control.Tick();
        return (Firmware.Status.Latest!, message?.Refusal ?? ticket?.Error);
    }

    private static CommandMessage Read(string command) => CommandMessage.Read(Encoding.UTF8.GetBytes(command));

    private RigFirmware Boot()
    {
        restartIsDue = false;
        bench.Reset();
        var host = new HostServices(boot++, wallClock ?? bench, this) { Mqtt = mqtt };
        return new RigFirmware(bench.Ports, host, new SettingsStore(flash).Load());
    }
}
