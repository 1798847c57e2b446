namespace HxController.Firmware;

/// <summary>A 20 × 4 HD44780 behind a PCF8574: P0 is RS, P2 is E, P3 the backlight, and P4 to P7 the data.</summary>
internal sealed class Lcd(II2c bus)
{
    public const int Columns = 20;
    public const int Rows = 4;

    private const byte Data = 0x01;
    private const byte Enable = 0x04;
    private const byte Backlight = 0x08;

    // 8-bit mode three times and then 4-bit, which works from any state, even half-way through a byte.
    private const int InitSteps = 4;

    private readonly string?[] shown = new string?[Rows];
    private int initStep;

    public bool IsReady => initStep > InitSteps;

    public void Reset() => initStep = 0;

    /// <summary>
    /// One step of the start-up, whose pauses are the time between calls. False where the display did not answer.
    /// </summary>
    public bool InitializeStep(int address)
    {
        if (initStep < InitSteps)
        {
            byte nibble = (byte)((initStep++ < 3 ? 0x30 : 0x20) | Backlight);
            return bus.Write(address, [nibble, (byte)(nibble | Enable), nibble]);
        }

        initStep++;
        for (int row = 0; row < Rows; row++)
            shown[row] = null;

        // Two-line addressing, display on with no cursor, and left to right.
        byte[] bytes = new byte[15];
        Put(bytes, 0, 0x28, 0);
        Put(bytes, 1, 0x0C, 0);
        Put(bytes, 2, 0x06, 0);
        return bus.Write(address, bytes);
    }

    /// <summary>Writes the characters that changed.</summary>
    public bool Show(int address, string[] lines)
    {
        for (int row = 0; row < Rows; row++)
        {
            if (lines[row] == shown[row])
                continue;
            string? before = shown[row];

            // Unknown until the write has ended well.
            shown[row] = null;
            if (!WriteChanges(address, row, before, lines[row]))
                return false;
            shown[row] = lines[row];
        }

        return true;
    }

    private static char[] Cells(string line) => line.PadRight(Columns).ToCharArray();

    // From the first character that differs to the last.
    private bool WriteChanges(int address, int row, string? before, string line)
    {
        char[] text = Cells(line);
        int first = 0;
        int last = Columns - 1;
        if (before != null)
        {
            char[] old = Cells(before);
            while (first < last && text[first] == old[first])
                first++;
            while (last > first && text[last] == old[last])
                last--;
        }

        byte[] bytes = new byte[5 * (last - first + 2)];
        Put(bytes, 0, 0x80 | (row % 2 * 0x40 + row / 2 * Columns + first), 0);
        for (int column = first; column <= last; column++)
            Put(bytes, column - first + 1, Glyph(text[column]), Data);
        return bus.Write(address, bytes);
    }

    // From the common A00 character ROM.
    private static int Glyph(char c) =>
        c < 126 ? c
        : c == 'ε' ? 0xE3
        : c == '°' ? 0xDF
        : c == '→' ? 0x7E
        : '?';

    // RS settles in a byte of its own before E first rises.
    private static void Put(byte[] bytes, int index, int value, int register)
    {
        byte high = (byte)((value & 0xF0) | register | Backlight);
        byte low = (byte)((value << 4) | register | Backlight);
        int at = 5 * index;
        bytes[at] = high;
        bytes[at + 1] = (byte)(high | Enable);
        bytes[at + 2] = high;
        bytes[at + 3] = (byte)(low | Enable);
        bytes[at + 4] = low;
    }
}
