using HxController.Firmware;

namespace HxController.Tests.Protocol.Samples;

/// <summary>Sets of faults, against the framework's own sets.</summary>
public sealed class FaultSetTests
{
    [Fact]
    public void Each_of_128_faults_is_held_alone()
    {
        Fault[] all = [.. Enumerable.Range(0, 128).Select(number => (Fault)number)];

        Assert.All(all, fault => Assert.Equal([fault], all.Where(FaultSet.None.With(fault).Has)));
        Assert.All(all, fault => Assert.False(FaultSet.Of(fault).IsEmpty));
        Assert.Throws<ArgumentOutOfRangeException>(() => FaultSet.Of((Fault)128));
    }

    [Fact]
    public void Sets_combine_and_compare_as_sets_do()
    {
        var random = new Random(1);
        Fault[] edges = [0, (Fault)31, (Fault)32, (Fault)63, (Fault)64, (Fault)96, (Fault)127];
        Fault[] Some() => [.. edges.Where(_ => random.Next(3) == 0)];

        for (int trial = 0; trial < 300; trial++)
        {
            (Fault[] first, Fault[] second) = (Some(), Some());
            (FaultSet a, FaultSet b) = (SetOf(first), SetOf(second));

            Assert.Equal(first.Union(second).Order(), (a | b).ToArray());
            Assert.Equal(first.Intersect(second), (a & b).ToArray());
            Assert.Equal(first.Except(second), a.Except(b).ToArray());
            Assert.Equal(first.Intersect(second).Any(), a.Overlaps(b));
            Assert.Equal((first.SequenceEqual(second), !first.SequenceEqual(second)), (a == b, a != b));
        }
    }

    [Fact]
    public void Every_fault_survives_the_state_file()
    {
        Assert.All(Enumerable.Range(0, Faults.Count), number =>
        {
            FaultSet latched = FaultSet.Of(Fault.Leak).With((Fault)number);
            JsonWriter json = new JsonWriter();
            StoredFaults.Write(json, latched);

            Assert.Equal(latched.ToArray(), StoredFaults.Read(JsonReader.Parse(json.Finish())).ToArray());
        });
    }

    [Fact]
    public void The_number_that_a_release_stored_keeps_its_meaning()
    {
        JsonValue state = JsonReader.Parse("""{"latched":1310721}"""u8.ToArray());

        Assert.Equal(
            ["overTemperature", "leak", "resumeGivenUp"],
            StoredFaults.Read(state).ToArray().Select(Faults.Name)
        );
    }

    private static FaultSet SetOf(Fault[] faults) => faults.Aggregate(FaultSet.None, (set, fault) => set.With(fault));
}
