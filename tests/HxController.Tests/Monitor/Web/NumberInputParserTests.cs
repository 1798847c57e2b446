using HxController.Monitor.Web;

namespace HxController.Tests.Monitor.Web;

/// <summary>What people type, and what they are shown.</summary>
public sealed class NumberInputParserTests
{
    [Theory]
    [InlineData("1,5", 1.5)]
    [InlineData(" −0,125 ", -0.125)]
    [InlineData(",5", 0.5)]
    [InlineData("4.5", 4.5)]
    public void Either_mark_is_decimal(string text, double number) =>
        Assert.Equal((null, number), (NumberInputParser.ErrorIn(text, out double value), value));

    [Theory]
    [InlineData("5,880", "5880 or 5.880")]
    [InlineData("1.234,5", "Type a number")]
    [InlineData("NaN", "Type a number")]
    public void What_could_be_misread_is_refused(string text, string message) =>
        Assert.Contains(message, NumberInputParser.ErrorIn(text, out _));

    [Fact]
    public void A_quantity_keeps_its_unit() =>
        Assert.Equal("1.5 m", HxController.Design.TextNormalizer.WithPoint("1,5 m"));

    [Fact]
    public void The_protocols_names_are_spelled_out() =>
        Assert.Equal("cold outlet, min duty, 2 kW", CamelCaseHumanizer.Of("coldOut, minDuty, 2 kW"));
}
