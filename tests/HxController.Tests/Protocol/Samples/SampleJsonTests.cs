using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace HxController.Tests.Protocol.Samples;

/// <summary>A sample's text, which is written over the last one's.</summary>
public sealed class SampleJsonTests
{
    private static readonly int[] Edges =
    [
        0,
        1,
        -1,
        9,
        10,
        99,
        101,
        999,
        1001,
        9999,
        10001,
        -1_999_999_999,
        1_999_999_999,
    ];

    [Fact]
    public void Each_sample_reads_as_its_own_whatever_was_written_before()
    {
        var random = new Random(1);
        var writer = new SampleJson();
        int?[] scaled = new int?[Fields.Count];
        for (int seq = 0; seq < 2000; seq++)
        {
            var sample = new Sample
            {
                Boot = seq / 700,
                Seq = seq,
                UptimeMilliseconds = 1001L * seq,
                Doubtful = random.Next(9) == 0,
                Faults = FaultSet.None.WithIf(random.Next(9) == 0, Fault.Leak),
                WarmedProbe = random.Next(9) == 0 ? "28FF" : null,
            };
            foreach (Field field in Enum.GetValues<Field>())
                if ((scaled[(int)field] = Next(scaled[(int)field], random)) is { } number)
                    sample[field] = Reading.Of(number / Math.Pow(10, field.Decimals()));

            byte[] text = writer.Write(sample, seq / 2, seq / 150, 997L * seq).ToArray();

            JsonNode json = JsonNode.Parse(text)!;
            Assert.Equal(
                Enum.GetValues<Field>().Select(field => Spelled(scaled[(int)field], field.Decimals())),
                Fields.AllNames().Select(name => json[name]?.ToJsonString())
            );
            Assert.Equal(
                Encoding.ASCII.GetString(new SampleJson().Write(sample, seq / 2, seq / 150, 997L * seq).ToArray()),
                Encoding.ASCII.GetString(text)
            );
        }
    }

    [Theory]
    [InlineData(0.125, 0.13)]
    [InlineData(-0.125, -0.13)]
    [InlineData(-0.004, 0.0)]
    [InlineData(-0.006, -0.01)]
    [InlineData(3e7, null)]
    [InlineData(-3e7, null)]
    public void A_value_is_rounded_away_from_zero_and_one_too_large_is_unknown(double value, double? held)
    {
        Reading reading = new Sample { [Field.HotIn] = Reading.Of(value) }[Field.HotIn];

        Assert.Equal(held, reading.IsKnown ? reading.Value : null);
    }

    private static int? Next(int? was, Random random) =>
        random.Next(10) switch
        {
            0 => null,
            1 => Edges[random.Next(Edges.Length)],
            2 => was,
            _ => was % 1_000_000 + random.Next(-150, 150),
        };

    private static string? Spelled(decimal? scaled, int decimals) =>
        (scaled / (decimal)Math.Pow(10, decimals))?.ToString("0.####", CultureInfo.InvariantCulture);
}
