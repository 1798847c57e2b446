using System.Text;
using HxController.Recording.Rigs;
using HxController.Recording.Samples;
using HxController.Recording.Usb;

namespace HxController.Monitor.Boards;

/// <summary>What a board printed on its USB port while someone listened.</summary>
internal sealed class Hearing
{
    private const int MostOtherLines = 2000;

    private readonly List<string> otherLines = [];
    private readonly LineChecksumValidator checker = new();

    private Hearing() { }

    public List<SampleRecord> Samples { get; } = [];

    public BoardInfo? Info { get; private set; }

    /// <summary>Lines that began as samples, and could not be read.</summary>
    public int Garbled { get; private set; }

    /// <summary>What its other output says is wrong, if anything.</summary>
    public string? Trouble => BootTrouble.In(otherLines);

    /// <summary>For one with no sample.</summary>
    public string LikelyCause => Trouble ?? BootTrouble.OfSilence(otherLines, Garbled);

    /// <summary>Listens until the time is up, the user stops it, or a sample is <paramref name="enough"/>.</summary>
    /// <exception cref="FailureException">The port never opened.</exception>
    public static async Task<Hearing> ListenAsync(
        SerialLink link,
        TimeSpan duration,
        Predicate<SampleRecord> enough,
        TextWriter messages,
        CancellationToken stop
    )
    {
        var hearing = new Hearing();
        using var listening = CancellationTokenSource.CreateLinkedTokenSource(stop);
        listening.CancelAfter(duration);
        void Take(byte[] line)
        {
            if (hearing.Take(line) is { } sample && enough(sample))
                listening.Cancel();
        }

        var lines = new SerialLineReader(link.Port, link.Baud, Take, messages);
        await lines.RunAsync(listening.Token);
        return lines.WasOpened
            ? hearing
            : throw new FailureException(
                $"{link.Port} could not be opened. Check its name, and that no other program has it, hxctl serve included."
            );
    }

    private SampleRecord? Take(byte[] bytes)
    {
        var line = UsbLine.Read(bytes, checker);
        if (line.Sample is { } json)
            return TakeSample(json);
        if (line.IsDamaged)
            Garbled++;
        else if (line.Info is var (_, info))
            Info = info;
        else if (otherLines.Count < MostOtherLines)
            otherLines.Add(Encoding.Latin1.GetString(bytes));

        return null;
    }

    private SampleRecord? TakeSample(byte[] json)
    {
        try
        {
            Samples.Add(SampleParser.Parse(json));
            return Samples[^1];
        }
        catch (RefusedException)
        {
            Garbled++;
            return null;
        }
    }
}

/// <summary>A USB port, and its speed.</summary>
internal sealed record SerialLink(string Port, int Baud);
