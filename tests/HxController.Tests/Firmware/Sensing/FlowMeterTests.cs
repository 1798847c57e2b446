using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Tests.Firmware.Sensing;

/// <summary>Meters that count what is not flow.</summary>
public sealed class FlowMeterTests
{
    [Theory]
    [InlineData(100)]
    [InlineData(30000)]
    public void A_burst_of_false_pulses_is_flagged_and_not_believed(int pulses)
    {
        SimulatedRig rig = TestRig.Running();
        (double flow, double duty) = (rig.Value(Field.ColdFlow), rig.Value(Field.ColdPump));
        rig.Bench.AddFalsePulses(Side.Cold, pulses);
        rig.Step();
        Assert.Equal(["coldMeterNoise"], rig.FaultNames());
        Assert.False(rig.Sample.IsKnown(Field.ColdFlow));
        rig.Step();
        Check.Within(flow, rig.Value(Field.ColdFlow), 0.02);
        Check.Within(duty, rig.Value(Field.ColdPump), 0.01);
    }
}
