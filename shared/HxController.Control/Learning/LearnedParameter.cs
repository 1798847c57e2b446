namespace HxController.Control;

/// <summary>
/// Where each learned thing stands in <see cref="ModelLearner"/>'s filter. Of each pair the hot stream's comes first.
/// The filter holds shares of the value, except for offsets in K and the squares of the dead bands.
/// </summary>
internal enum LearnedParameter
{
    HotFilm,
    ColdFilm = HotFilm + KnotCurve.Knots,
    UaLevel = ColdFilm + KnotCurve.Knots,
    ColdRate,
    ProbeLag,
    HotHeatCapacity,
    ColdHeatCapacity,
    HotLeg,
    ColdLeg,
    HotOffset,
    ColdOffset,

    /// <summary>From here on, only where there are no meters.</summary>
    HotDeadBand,
    ColdDeadBand,
    Count,
}
