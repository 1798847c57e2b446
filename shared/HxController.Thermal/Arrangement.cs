namespace HxController.Thermal;

/// <summary>How the two streams pass each other.</summary>
public enum Arrangement
{
    /// <summary>Both streams run the same way.</summary>
    Parallel = 0,

    /// <summary>The streams run opposite ways.</summary>
    Counter = 1,

    /// <summary>One or more shell passes, each with an even number of tube passes.</summary>
    ShellAndTube = 2,

    /// <summary>Cross flow, neither stream mixed.</summary>
    CrossUnmixed = 3,

    /// <summary>Cross flow, the stream with the larger capacity rate mixed.</summary>
    CrossCmaxMixed = 4,

    /// <summary>Cross flow, the stream with the smaller capacity rate mixed.</summary>
    CrossCminMixed = 5,

    /// <summary>Cross flow, both streams mixed. Its ε peaks at a finite NTU, and falls beyond.</summary>
    CrossMixed = 6,
}
