using System.Text;
using HxController.Protocol;

namespace HxController.TestKit;

/// <summary>Makes commands that are nearly right, by damaging good ones.</summary>
internal sealed class CommandFuzz(int seed)
{
    private static readonly string[] Good =
    [
        """{"id":"a","mode":"auto","target":41.5,"outlet":"hotOut","pump":"hot","coldPump":0.5}""",
        """{"mode":"manual","hotPump":0.6,"coldPump":1e-1,"lease":30,"notAfter":[1,999999999]}""",
        """{"id":"s","mode":"off","restart":true,"clearFaults":true}""",
        """{"arrangement":"parallel","autotune":true,"nameProbe":"hotIn"}""",
        """{"settings":{"length":1.5,"hotPumpCurve":[[0.3,0.5],[1,3]],"wifiSsid":"a\u00e9\n","resume":true}}""",
        """{"mode":"off","settings":{"brokerAddress":"10.0.0.1","hotInProbe":"2801000000000029","minDuty":0.35}}""",
        """{"settings":{"pumps":"cold","flowMeters":false,"valves":"hand","kp":0.5,"cleanUaFactor":1}}""",
    ];

    private static readonly string[] Pieces =
    [
        .. "{}[]\":,\\-.e09 ".Select(letter => letter.ToString()),
        "null",
        "true",
        "1e308",
        "\\ud800",
        "\"mode\":\"off\",",
        "\"notAfter\":[],",
    ];

    private readonly Random random = new(seed);

    public byte[] Next()
    {
        List<byte> bytes = [.. Encoding.UTF8.GetBytes(Good[random.Next(Good.Length)])];
        for (int edits = random.Next(4); edits > 0 && bytes.Count > 0; edits--)
            Damage(bytes, random.Next(bytes.Count));
        return [.. bytes];
    }

    private void Damage(List<byte> bytes, int at)
    {
        byte[] piece = Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)]);
        switch (random.Next(40))
        {
            case 0:
                bytes.InsertRange(at, Enumerable.Repeat(piece[0], random.Next(JsonReader.LargestBytes + 100)));
                break;
            case < 6:
                bytes[at] = (byte)random.Next(256);
                break;
            case < 16:
                bytes.RemoveRange(at, Math.Min(1 + random.Next(12), bytes.Count - at));
                break;
            case < 28 when char.IsAsciiDigit((char)bytes[at]):
                bytes[at] = (byte)('0' + random.Next(10));
                break;
            default:
                bytes.InsertRange(at, piece);
                break;
        }
    }
}
