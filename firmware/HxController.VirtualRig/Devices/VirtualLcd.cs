using HxController.Firmware;

namespace HxController.VirtualRig;

/// <summary>An HD44780 behind a PCF8574. It latches a nibble on each falling edge of E, as the real one does.</summary>
internal sealed class VirtualLcd : II2c
{
    private readonly byte[] memory = new byte[128];
    private bool fourBit;
    private bool enabled;
    private bool isOn;
    private bool hasHighNibble;
    private int highNibble;
    private int cursor;

    public bool IsUnplugged { get; set; }

    public string Line(int row)
    {
        char[] text = new char[Lcd.Columns];
        int start =
            row == 0 ? 0x00
            : row == 1 ? 0x40
            : row == 2 ? 0x14
            : 0x54;
        for (int column = 0; column < text.Length; column++)
        {
            int code = isOn ? memory[start + column] : 0;
            text[column] =
                code == 0xE3 ? 'ε'
                : code == 0xDF ? '°'
                : code == 0x7E ? '→'
                : code < ' ' ? ' '
                : (char)code;
        }

        return new string(text);
    }

    public bool Write(int address, byte[] bytes)
    {
        if (IsUnplugged || address != 0x27)
            return false;
        foreach (byte port in bytes)
        {
            bool enable = (port & 0x04) != 0;
            if (enabled && !enable)
                Latch(port >> 4, (port & 0x01) != 0);
            enabled = enable;
        }

        return true;
    }

    private void Latch(int nibble, bool isData)
    {
        if (fourBit && !hasHighNibble)
        {
            highNibble = nibble;
            hasHighNibble = true;
            return;
        }

        int value = fourBit ? (highNibble << 4) | nibble : nibble << 4;
        hasHighNibble = false;
        if (isData)
            memory[cursor++ & 0x7F] = (byte)value;
        else if (value >= 0x80)
            cursor = value & 0x7F;
        else if (value >> 5 == 1)
            fourBit = (value & 0x10) == 0;
        else if (value >> 3 == 1)
            isOn = (value & 0x04) != 0;
    }
}
