using System;

namespace HxController.Protocol;

/// <summary>
/// The checksum of a USB line, as docs/protocol.md defines it. It takes eight bytes at a time: a CRC, byte by byte,
/// would cost a board an eighth of all its work.
/// </summary>
internal static class UsbLineChecksum
{
    /// <summary>Between a line's last member and its checksum.</summary>
    public const string Mark = ",\"check\":";

    private const int Word = 8;
    private const long Multiplier = 1099511628211;
    private const long LowHalf = 0xFFFFFFFF;

    /// <summary>Of a rig's name, and then of a part of a buffer.</summary>
    public static long Of(byte[] name, byte[] buffer, int start, int end) => Finish(Begin(name), buffer, start, end);

    /// <summary>The part that is the same for all of a rig's lines.</summary>
    public static long Begin(byte[] name) => Mix(0, name, 0, name.Length);

    public static long Finish(long begun, byte[] buffer, int start, int end) =>
        Mix(begun, buffer, start, end) & LowHalf;

    private static long Mix(long sum, byte[] bytes, int at, int end)
    {
        // Four words in a turn, since the loop costs the interpreter half as much as a word does.
        for (int lastFour = end - 4 * Word; at <= lastFour; at += 4 * Word)
        {
            sum = (sum ^ BitConverter.ToInt64(bytes, at)) * Multiplier;
            sum = (sum ^ (sum >>> 32) ^ BitConverter.ToInt64(bytes, at + Word)) * Multiplier;
            sum = (sum ^ (sum >>> 32) ^ BitConverter.ToInt64(bytes, at + 2 * Word)) * Multiplier;
            sum = (sum ^ (sum >>> 32) ^ BitConverter.ToInt64(bytes, at + 3 * Word)) * Multiplier;
            sum ^= sum >>> 32;
        }

        for (; at + Word <= end; at += Word)
        {
            sum = (sum ^ BitConverter.ToInt64(bytes, at)) * Multiplier;
            sum ^= sum >>> 32;
        }

        for (; at < end; at++)
            sum = (sum ^ bytes[at]) * Multiplier;
        return sum;
    }
}
