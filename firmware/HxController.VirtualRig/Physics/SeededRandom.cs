namespace HxController.VirtualRig;

/// <summary>
/// The Park-Miller generator: the same numbers on the board and the PC, which System.Random does not give.
/// </summary>
internal sealed class SeededRandom(int seed)
{
    private const long Modulus = 2147483647;

    private long state = ((seed & 0x7FFFFFFF) * 1103515245L + 12345) % (Modulus - 1) + 1;

    public double Between(double low, double high)
    {
        state = state * 48271 % Modulus;
        return low + (high - low) * state / Modulus;
    }
}
