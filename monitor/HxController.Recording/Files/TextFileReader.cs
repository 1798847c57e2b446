using System.Text;
using UtfUnknown;

namespace HxController.Recording.Files;

/// <summary>The one place where users' text files are decoded.</summary>
internal static class TextFileReader
{
    private const int DetectionBytes = 1 << 16;
    private const int LargestSmallFile = 1 << 20;

    static TextFileReader() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>A file of settings, an exchanger or a scenario; "-" is standard input.</summary>
    public static string ReadSmall(string path)
    {
        using Stream source = path == "-" ? Console.OpenStandardInput() : File.OpenRead(UserPaths.ExistingFile(path));
        byte[] bytes = new byte[LargestSmallFile + 1];
        int length = source.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        if (length > LargestSmallFile)
            throw new BadInputException($"{path} is over 1 MB, which is too large for this kind of file.");
        using StreamReader reader = Open(new MemoryStream(bytes, 0, length), out _);
        return reader.ReadToEnd();
    }

    /// <param name="stream">It must be seekable.</param>
    /// <param name="guessed">The code page, where nothing in the file says which it is.</param>
    public static StreamReader Open(Stream stream, out string? guessed)
    {
        byte[] start = new byte[DetectionBytes];
        int length = stream.ReadAtLeast(start, DetectionBytes, throwOnEndOfStream: false);
        stream.Position = 0;
        Encoding encoding = Detect(start.AsSpan(0, length), out guessed);
        return new StreamReader(
            stream,
            encoding,
            detectEncodingFromByteOrderMarks: true,
            DetectionBytes,
            leaveOpen: true
        );
    }

    private static Encoding Detect(ReadOnlySpan<byte> start, out string? guessed)
    {
        guessed = null;
        if (start is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..])
            return Encoding.Unicode;
        if (start is [not 0, 0, _, 0, ..])
            return Encoding.Unicode;
        if (start is [0, not 0, 0, ..])
            return Encoding.BigEndianUnicode;

        // The sniffed part may end inside a character.
        if (
            System.Text.Unicode.Utf8.IsValid(
                start.Length == DetectionBytes ? start[..(start.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)] : start
            )
        )
            return Encoding.UTF8;

        // A few degree signs are too little for a statistical guess, and stand at 0xB0 in every Windows code page.
        int foreign = start.ToArray().Count(value => value > 127 && value != 0xB0);
        DetectionDetail? detected = foreign > 8 ? CharsetDetector.DetectFromBytes(start.ToArray()).Detected : null;
        Encoding encoding = detected is { Confidence: > 0.8f, Encoding: { } found }
            ? found
            : Encoding.GetEncoding(1252);
        guessed = encoding.WebName;
        return encoding;
    }
}
