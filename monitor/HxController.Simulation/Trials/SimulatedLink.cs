using System.Text.Json;
using HxController.Lab.Experiments;
using HxController.Recording.Rigs;
using HxController.Recording.Samples;
using HxController.VirtualRig;

namespace HxController.Simulation.Trials;

/// <summary>
/// A simulation that runs one second for each sample that an experiment asks for, so the result is the same on any
/// machine.
/// </summary>
internal sealed class SimulatedLink(SimulatedRig rig) : IRigConnection
{
    private readonly SampleJson writer = new();

    public string Name => Settings.Rig;

    public RigSettings Settings => rig.Firmware.Status.Settings;

    public SampleRecord Latest => SampleParser.Parse(writer.Write(rig.Sample, oldest: 0, dropped: 0).ToArray());

    public int? Lease => null;

    /// <summary>For a trial that changes the bench meanwhile.</summary>
    public Action? BeforeSecond { get; set; }

    public Task<CommandOutcome> SendAsync(object command)
    {
        Firmware.PendingCommand ticket = rig.Submit(JsonSerializer.Serialize(command));
        rig.Step();
        return Task.FromResult(new CommandOutcome(DeliveryStatus.Replied, ticket.Error));
    }

    public void SkipToNow() { }

    public Task<SampleRecord> NextAsync(CancellationToken stop)
    {
        BeforeSecond?.Invoke();
        rig.Step();
        return Task.FromResult(Latest);
    }
}
