using System.Text;
using System.Text.Json;

namespace HxController.Tests.Protocol.Json;

/// <summary>The board's JSON, against .NET's.</summary>
public sealed class JsonTests
{
    private static readonly string[] Seeds =
    [
        """{"id":"a1","target":42.5,"mode":"auto","clearFaults":true,"x":null}""",
        """{"settings":{"hotPumpCurve":[[0.3,4e-1],[1,-2.5E+2]],"wifiSsid":"Caf\u00e9 \"ε\" \ud83d\ude00 😀\n"}}""",
        """ [ 0 , -0.0 , 123456789012345678901234 , 1e-320 , [ ] , { } , false ] """,
    ];

    [Fact]
    public void The_boards_parser_agrees_with_System_Text_Json_on_mutated_input()
    {
        byte[] alphabet = [.. "{}[]\":,\\u0189aeE+-. tfn\t"u8, 0, 0x7F, 0x80, 0xC3, 0xED, 0xF0, 0xFF];
        var random = new Random(1);
        int accepted = 0;
        for (int round = 0; round < 30_000; round++)
        {
            List<byte> bytes = [.. Encoding.UTF8.GetBytes(Seeds[round % Seeds.Length])];
            for (int edits = random.Next(3); edits >= 0; edits--)
            {
                int at = random.Next(bytes.Count);
                if (random.Next(3) > 0)
                    bytes.RemoveAt(at);
                if (random.Next(3) > 0)
                    bytes.Insert(at, alphabet[random.Next(alphabet.Length)]);
            }

            string? theirs = Theirs([.. bytes]);
            Assert.True(theirs == Ours([.. bytes]), Encoding.Latin1.GetString([.. bytes]));
            accepted += theirs == null ? 0 : 1;
        }

        Assert.InRange(accepted, 3000, 27_000);
    }

    [Fact]
    public void What_the_writer_writes_is_read_back_by_System_Text_Json()
    {
        const string Text = "a\"\\\n\u0001é😀";
        using var json = JsonDocument.Parse(
            new JsonWriter(4)
                .Name("text")
                .Text(Text)
                .Name("n")
                .Number(-0.00504, 4)
                .Name("big")
                .Number(1234567.5, 0)
                .Finish()
        );
        Assert.Equal(
            (Text, "-0.005", 1234568),
            (
                json.RootElement.GetProperty("text").GetString(),
                json.RootElement.GetProperty("n").GetRawText(),
                json.RootElement.GetProperty("big").GetInt32()
            )
        );
    }

    [Theory]
    [InlineData("[", 1000, "nested over 8")]
    [InlineData("\0", 3000, "over 2048 bytes")]
    [InlineData("0,", 200, "over 128 values")]
    public void Past_a_limit_the_refusal_names_it(string repeated, int times, string limit)
    {
        byte[] json = Encoding.ASCII.GetBytes("[" + string.Concat(Enumerable.Repeat(repeated, times)));
        Assert.Contains(limit, Assert.Throws<RefusedException>(() => JsonReader.Parse(json)).Message);
    }

    private static string? Ours(byte[] bytes)
    {
        static string Show(JsonValue value) =>
            value.Kind switch
            {
                JsonKind.Number => Digits(value.Number),
                JsonKind.Text => $"'{value.Text}'",
                JsonKind.Flag => value.Flag.ToString(),
                JsonKind.Null => "Null",
                _ =>
                    $"({string.Join(',', Enumerable.Range(0, value.Count).Select(index => value[index].Name + ":" + Show(value[index])))})",
            };
        try
        {
            return Show(JsonReader.Parse(bytes));
        }
        catch (RefusedException)
        {
            return null;
        }
    }

    // The board refuses two things that the standard allows: a NUL in text, and a number beyond a double.
    private static string? Theirs(byte[] bytes)
    {
        static string Show(JsonElement value) =>
            value.ValueKind switch
            {
                JsonValueKind.Number => double.IsFinite(value.GetDouble())
                    ? Digits(value.GetDouble())
                    : throw new JsonException(),
                JsonValueKind.String => $"'{value.GetString()}'",
                JsonValueKind.Object =>
                    $"({string.Join(',', value.EnumerateObject().Select(member => member.Name + ":" + Show(member.Value)))})",
                JsonValueKind.Array => $"({string.Join(',', value.EnumerateArray().Select(item => ":" + Show(item)))})",
                var other => other.ToString(),
            };
        try
        {
            using var json = JsonDocument.Parse(bytes);
            return Show(json.RootElement) is var shown && shown.Contains('\0', StringComparison.Ordinal) ? null : shown;
        }
        catch (Exception problem) when (problem is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private static string Digits(double number) => Math.Abs(number) < 1e-300 ? "0" : number.ToString("E12", null);
}
