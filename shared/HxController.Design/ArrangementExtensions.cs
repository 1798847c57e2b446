namespace HxController.Design;

/// <summary>What kind an arrangement is.</summary>
internal static class ArrangementExtensions
{
    /// <summary>Both streams run the length of one tube, so there is a profile to draw, and F is 1.</summary>
    public static bool IsAlongOneTube(this Arrangement arrangement) =>
        arrangement is Arrangement.Parallel or Arrangement.Counter;
}
