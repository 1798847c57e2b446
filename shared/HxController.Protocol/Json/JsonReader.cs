namespace HxController.Protocol;

/// <summary>
/// Checks a whole JSON message, and notes where each value lies. It neither recurses nor builds a tree, since the
/// board's heap has room for neither.
/// </summary>
internal sealed class JsonReader
{
    public const int LargestBytes = 2048;
    public const int DeepestNesting = 8;
    public const int MostValues = 128;

    private readonly JsonScanner scanner;
    private readonly JsonIndex index;
    private readonly int mostValues;
    private int parent = JsonIndex.None;
    private int depth;

    private JsonReader(byte[] bytes, int mostValues)
    {
        this.mostValues = mostValues;
        scanner = new JsonScanner(bytes);
        index = new JsonIndex(bytes);

        // Windows editors and shells put a byte-order mark first.
        if (bytes.Length >= 3 && bytes[0] == 0xEF && bytes[1] == 0xBB && bytes[2] == 0xBF)
            scanner.Position = 3;
    }

    private bool IsInObject => parent != JsonIndex.None && index.FirstByteOf(parent) == '{';

    /// <exception cref="RefusedException">It is not JSON, or is past a limit.</exception>
    public static JsonValue Parse(byte[] bytes, int mostValues = MostValues) =>
        bytes.Length <= LargestBytes ? new JsonReader(bytes, mostValues).ReadAll() : throw TooLong();

    public static RefusedException TooLong() => new("the message is over " + LargestBytes.ToString() + " bytes");

    private JsonValue ReadAll()
    {
        do
        {
            ReadValue();
        } while (parent != JsonIndex.None);

        return scanner.SkipSpace() == JsonScanner.End ? new JsonValue(index, 0) : throw scanner.Expected("the end");
    }

    // Stops where the next value begins.
    private void ReadValue()
    {
        string name = "";
        int nameAt = JsonIndex.None;
        if (IsInObject)
        {
            if (scanner.SkipSpace() != '"')
                throw scanner.Expected("a name in quotes");
            nameAt = scanner.Position;
            name = scanner.ReadText();
            scanner.SkipSpace();
            if (!scanner.Take(':'))
                throw scanner.Expected("a colon");
        }

        if (index.Count == mostValues)
            throw new RefusedException("the message holds over " + mostValues.ToString() + " values");
        int first = scanner.SkipSpace();
        int row = index.Add(parent, name, nameAt, scanner.Position);
        if (first is '{' or '[')
        {
            Open(row);
            if (scanner.SkipSpace() is not ('}' or ']'))
                return;
        }
        else
        {
            PassScalar(first);
        }

        CloseWhatEnds();
    }

    private void Open(int row)
    {
        if (++depth > DeepestNesting)
            throw new RefusedException("the message is nested over " + DeepestNesting.ToString() + " deep");
        parent = row;
        scanner.Position++;
    }

    private void PassScalar(int first)
    {
        if (first == '"')
            scanner.ReadText();
        else if (first == 't')
            scanner.ReadWord("true");
        else if (first == 'f')
            scanner.ReadWord("false");
        else if (first == 'n')
            scanner.ReadWord("null");
        else
            scanner.ReadNumber();
    }

    private void CloseWhatEnds()
    {
        while (parent != JsonIndex.None)
        {
            scanner.SkipSpace();
            if (scanner.Take(','))
                return;
            if (!scanner.Take(IsInObject ? '}' : ']'))
                throw scanner.Expected("a comma or a closing bracket");
            parent = index.ParentOf(parent);
            depth--;
        }
    }
}
