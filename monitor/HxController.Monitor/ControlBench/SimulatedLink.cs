using System.Text.Json;
using HxController.Monitor.Experiments;
using HxController.Monitor.Rigs;
using HxController.Monitor.Samples;
using HxController.VirtualRig;

namespace HxController.Monitor.ControlBench;

/// <summary>A simulation that runs one second for each sample that an experiment asks for, so the result is the same on any machine.</summary>
internal sealed class SimulatedLink(Simulation rig) : IRigLink
{
    public string Name => Settings.Rig;

    public RigSettings Settings => rig.Firmware.Status.Settings;

    public SampleRecord Latest => SampleParser.Parse(SampleJson.Write(rig.Sample, oldest: 0, dropped: 0));

    public Task<Outcome> SendAsync(object command)
    {
        Firmware.Ticket ticket = rig.Submit(JsonSerializer.Serialize(command));
        rig.Step();
        return Task.FromResult(new Outcome(200, ticket.Error));
    }

    public void SkipToNow() { }

    public Task<SampleRecord> NextAsync(CancellationToken stop)
    {
        rig.Step();
        return Task.FromResult(Latest);
    }
}
