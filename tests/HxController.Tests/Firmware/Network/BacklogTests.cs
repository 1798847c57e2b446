using System.Text;
using HxController.Firmware;

namespace HxController.Tests.Firmware.Network;

/// <summary>Samples that wait for the network.</summary>
public sealed class BacklogTests
{
    [Theory]
    [InlineData(1000)]
    [InlineData(67_108_000)]
    [InlineData(400L * 24 * 3600 * 1000)]
    public void A_sample_that_has_waited_is_sent_as_it_was_at_first(long startMilliseconds)
    {
        var random = new Random(1);
        var backlog = new Backlog();
        List<string> atFirst = [];
        for (int seq = 0; seq < Backlog.Capacity; seq++)
        {
            backlog.Add(Any(random, seq, startMilliseconds + 1003L * seq));
            atFirst.Add(JsonOf(backlog, seq));
        }

        Assert.Equal(atFirst, Enumerable.Range(0, Backlog.Capacity).Select(seq => JsonOf(backlog, seq)));
    }

    private static string JsonOf(Backlog backlog, int seq) => System.Text.Encoding.UTF8.GetString(backlog.Json(seq)!);

    private static Sample Any(Random random, int seq, long milliseconds)
    {
        var sample = new Sample
        {
            Boot = 7,
            Seq = seq,
            UptimeMilliseconds = milliseconds,
            Mode = (Mode)random.Next(3),
            Outlet = (Side)random.Next(2),
            Pump = (Side)random.Next(2),
            Arrangement = (Arrangement)random.Next(2),
            Controller = (Controller)random.Next(2),
            ArrangementIsKnown = random.Next(2) == 0,
            Steady = random.Next(2) == 0,
            FlowsEstimated = random.Next(2) == 0,
            Faults = random.NextInt64(Faults.Bit(Fault.FirstProbe)),
        };
        foreach (ProbeRole role in Enum.GetValues<ProbeRole>())
            if ((ProbeProblem)random.Next(7) is var problem and not ProbeProblem.None)
                sample.Faults |= Faults.Bit(Faults.Of(role, problem));
        for (int field = 0; field < Fields.MeasuredCount; field++)
            if (random.Next(5) > 0)
                sample.SetScaled((Field)field, random.Next(-200, 9000));
        sample.Derive();
        return sample;
    }
}
