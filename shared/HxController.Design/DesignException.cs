namespace HxController.Design;

/// <summary>
/// An exchanger or a request that cannot be: the message names the input, and what would be right or attainable.
/// </summary>
/// <param name="message">For the person who gave the input.</param>
public sealed class DesignException(string message) : Exception(message)
{
    internal static double Positive(double value, string name) =>
        double.IsFinite(value) && value > 0
            ? value
            : throw new DesignException(
                double.IsNaN(value) ? $"{name} is needed." : Invariant($"{name} must be above 0, not {value:G6}.")
            );

    internal static void Unless(bool holds, string message)
    {
        if (!holds)
            throw new DesignException(message);
    }
}
