namespace HxController.Thermal;

/// <summary>What a tube or a fin is made of.</summary>
public enum WallMaterial
{
    /// <summary>Pure copper.</summary>
    Copper = 0,

    /// <summary>Pure aluminium.</summary>
    Aluminium = 1,

    /// <summary>Plain carbon steel.</summary>
    Steel = 2,

    /// <summary>AISI 304.</summary>
    Stainless = 3,

    /// <summary>70% copper, 30% zinc.</summary>
    Brass = 4,
}
