namespace HxController.Thermal;

/// <summary>The heat rate that ε and UA rest on.</summary>
public enum HeatRateBasis
{
    /// <summary>The mean of both sides'.</summary>
    Mean = 0,

    /// <summary>What the hot stream gave up.</summary>
    Hot = 1,

    /// <summary>What the cold stream took up.</summary>
    Cold = 2,
}
