using System.Text;
using HxController.Recording.Samples;

namespace HxController.Tests.Recording.Samples;

/// <summary>The quick reader of numbers, against .NET's.</summary>
public sealed class FastDecimalParserTests
{
    [Fact]
    public void It_gives_the_same_bits()
    {
        var random = new Random(1);
        for (int i = 0; i < 100_000; i++)
        {
            string text = (
                random.NextInt64(-999_999_999_999, 999_999_999_999) / (decimal)Math.Pow(10, random.Next(13))
            ).ToString(null, null);
            Assert.True(FastDecimalParser.TryParse(Encoding.ASCII.GetBytes(text), out double value));
            Assert.Equal(text.Number(), value);
        }
    }

    [Theory]
    [InlineData("1e3")]
    [InlineData("0.12345678901234567")]
    public void It_leaves_other_numbers_to_the_general_parser(string text) =>
        Assert.False(FastDecimalParser.TryParse(Encoding.ASCII.GetBytes(text), out _));
}
