using HxController.Firmware;

namespace HxController.Tests.Protocol.Samples;

/// <summary>What a new field or fault must keep to.</summary>
public sealed class ContractTests
{
    [Fact]
    public void Every_field_is_counted_named_and_has_a_place_in_a_backlog_record()
    {
        Field[] fields = Enum.GetValues<Field>();

        Assert.Equal(fields.Length, Fields.AllNames().Distinct().Count());
        Assert.InRange(SampleCoder.Count, 1, DeltaCoder.Capacity);
        Assert.All(fields, field => Assert.InRange(field.Decimals(), 0, 4));
    }

    [Fact]
    public void Every_field_and_fault_is_in_the_manual()
    {
        string manual =
            File.ReadAllText(Repo.PathOf("docs/protocol.md")) + File.ReadAllText(Repo.PathOf("docs/safety.md"));
        IEnumerable<string> faults = Enum.GetValues<Fault>()
            .Where(fault => fault < Fault.FirstProbe)
            .Select(Faults.Name);

        Assert.All(Fields.AllNames().Concat(faults), name => Assert.Contains($"`{name}`", manual));
    }

    [Fact]
    public void Every_fault_has_a_bit_and_a_headline_that_fits_the_panel()
    {
        Assert.InRange(Faults.Count, 1, FaultSet.Capacity);
        Assert.All(Enumerable.Range(0, Faults.Count), fault =>
            Assert.InRange(Faults.Headline((Fault)fault).Length, 1, 20)
        );
    }
}
