using System.Text;
using HxController.Recording.Usb;

namespace HxController.Tests.Recording.Usb;

/// <summary>USB lines that are damaged on the way.</summary>
public sealed class LineChecksumValidatorTests
{
    // Its checksum was worked out in Python, from the words of docs/protocol.md.
    private static readonly byte[] Line = Encoding.ASCII.GetBytes(
        """{"rig":"bench-of-lab-7","v":1,"boot":7,"seq":17999,"uptime":18000,"hotIn":55.125,"check":2983530487}"""
    );

    [Fact]
    public void No_line_with_a_byte_lost_or_a_bit_changed_passes()
    {
        for (int place = 0; place < Line.Length - 1; place++)
        {
            Assert.False(PassesAfterWhole([.. Line[..place], .. Line[(place + 1)..]]));
            for (int bit = 0; bit < 8; bit++)
                Assert.False(
                    PassesAfterWhole([.. Line[..place], (byte)(Line[place] ^ (1 << bit)), .. Line[(place + 1)..]])
                );
        }
    }

    [Fact]
    public void A_board_that_is_given_older_firmware_is_soon_accepted_again()
    {
        var checker = new LineChecksumValidator();
        byte[] bare = Encoding.ASCII.GetBytes(TestMonitor.Sample(0));
        Assert.Equal([true, true, false, false, true], new[] { bare, Line, bare, bare, bare }.Select(checker.IsValid));
    }

    private static bool PassesAfterWhole(byte[] line)
    {
        var checker = new LineChecksumValidator();
        Assert.True(checker.IsValid(Line));
        return UsbLine.Read(line, checker).Sample != null;
    }
}
