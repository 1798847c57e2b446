using System.Text;
using HxController.Recording.Rigs;
using HxController.Recording.Samples;
using HxController.Recording.Usb;

namespace HxController.Monitor.Boards;

/// <summary>Captures what a board prints on its USB port for a limited time.</summary>
internal sealed class SerialCapture
{
    private const int MaxOtherLines = 2000;

    private readonly List<string> otherLines = [];
    private readonly LineChecksumValidator checker = new();

    private SerialCapture() { }

    public List<SampleRecord> Samples { get; } = [];

    public BoardInfo? Info { get; private set; }

    /// <summary>Lines that began as samples, and could not be read.</summary>
    public int Garbled { get; private set; }

    /// <summary>What its other output says is wrong, if anything.</summary>
    public string? BootFailure => BootFailureDiagnoser.In(otherLines);

    /// <summary>Why no sample arrived.</summary>
    public string LikelyCause => BootFailure ?? BootFailureDiagnoser.WhyNoSamples(otherLines, Garbled);

    /// <summary>Listens until the time is up, the user stops it, or a sample is <paramref name="enough"/>.</summary>
    /// <exception cref="FailureException">The port never opened.</exception>
    public static async Task<SerialCapture> ListenAsync(
        SerialPortSettings link,
        TimeSpan duration,
        Predicate<SampleRecord> enough,
        TextWriter messages,
        CancellationToken stop
    )
    {
        var capture = new SerialCapture();
        using var listening = CancellationTokenSource.CreateLinkedTokenSource(stop);
        listening.CancelAfter(duration);
        void Parse(byte[] line)
        {
            if (capture.Parse(line) is { } sample && enough(sample))
                listening.Cancel();
        }

        var lines = new SerialLineReader(link.Port, link.Baud, Parse, messages);
        await lines.RunAsync(listening.Token);
        return lines.WasOpened
            ? capture
            : throw new FailureException(
                $"{link.Port} could not be opened. Check its name, and close any other program that uses it, such as hxctl serve."
            );
    }

    private SampleRecord? Parse(byte[] bytes)
    {
        var line = UsbLine.Read(bytes, checker);
        if (line.Sample is { } json)
            return ParseSample(json);
        if (line.IsDamaged)
            Garbled++;
        else if (line.Info is var (_, info))
            Info = info;
        else if (otherLines.Count < MaxOtherLines)
            otherLines.Add(Encoding.Latin1.GetString(bytes));

        return null;
    }

    private SampleRecord? ParseSample(byte[] json)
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
internal sealed record SerialPortSettings(string Port, int Baud);
