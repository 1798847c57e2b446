namespace HxController.Design;

/// <summary>The temperatures at one place along an exchanger.</summary>
/// <param name="Position">From 0, where the inside stream enters, to 1.</param>
/// <param name="Inside">°C.</param>
/// <param name="Outside">°C.</param>
public readonly record struct ProfilePoint(double Position, double Inside, double Outside);

/// <summary>
/// Two streams and a wall. Either may be the hot one. Give a <see cref="Geometry"/>, or <see cref="Ua"/>, or <see
/// cref="U"/> and an area.
/// </summary>
/// <param name="Inside">The stream in the tube.</param>
/// <param name="Outside">The stream around it.</param>
/// <param name="Arrangement">How they pass each other.</param>
public sealed record TwoStreamExchanger(Feed Inside, Feed Outside, Arrangement Arrangement) : Exchanger
{
    private const int MostIterations = 200;
    private const double SettledKelvin = 1e-9;

    /// <summary>One section's.</summary>
    public Geometry? Geometry { get; init; }

    /// <summary>Equal sections side by side, which share both flows.</summary>
    public int Sections { get; init; } = 1;

    /// <summary>For <see cref="Arrangement.ShellAndTube"/>.</summary>
    public int ShellPasses { get; init; } = 1;

    /// <summary>W/K of all sections together, in place of films, fouling and wall.</summary>
    public double? Ua { get; init; }

    /// <summary>W/(m²·K) on the outer surface, in place of films, fouling and wall.</summary>
    public double? U { get; init; }

    /// <summary>m² of all sections together, where there is no geometry.</summary>
    public double? Area { get; init; }

    /// <summary>Rates it by ε-NTU, with properties iterated at each stream's mean temperature.</summary>
    /// <exception cref="DesignException">An input is missing or impossible.</exception>
    public override TwoStreamRating Rate()
    {
        var path = new ThermalResistanceNetwork(this);
        double insideOut = Inside.Inlet;
        double outsideOut = Outside.Inlet;
        for (int iteration = 1; ; iteration++)
        {
            HeatTransferState transfer = path.At((Inside.Inlet + insideOut) / 2, (Outside.Inlet + outsideOut) / 2);
            double effectiveness = EffectivenessOf(transfer, 1);
            double heat = effectiveness * transfer.LeastRate * (Inside.Inlet - Outside.Inlet);
            double nextInside = Inside.Inlet - heat / transfer.InsideRate;
            double nextOutside = Outside.Inlet + heat / transfer.OutsideRate;
            bool settled =
                iteration > 1 && Math.Abs(nextInside - insideOut) + Math.Abs(nextOutside - outsideOut) < SettledKelvin;
            if (settled || iteration == MostIterations)
            {
                return new TwoStreamRating(
                    path.Describe(true, transfer, nextInside, Math.Abs(heat)),
                    path.Describe(false, transfer, nextOutside, Math.Abs(heat))
                )
                {
                    HeatRate = Math.Abs(heat),
                    Ua = transfer.Ua,
                    Area = path.Area,
                    Effectiveness = effectiveness,
                    Resistances = transfer.Resistances,
                    Warnings = [.. Warnings(transfer, nextInside, nextOutside, settled), .. RunsOut(Math.Abs(heat))],
                };
            }

            // In the transition h answers the temperature so steeply that full steps can swing.
            double share = iteration > 10 ? 0.5 : 1;
            insideOut += share * (nextInside - insideOut);
            outsideOut += share * (nextOutside - outsideOut);
        }
    }

    /// <summary>
    /// The temperatures at the ends of equal segments, each a small exchanger with its own properties. An entrance
    /// effect is spread evenly. With constant properties the outlets are those of <see cref="Rate"/>.
    /// </summary>
    /// <exception cref="DesignException">
    /// The arrangement is neither parallel nor counter, or an input is impossible.
    /// </exception>
    public IReadOnlyList<ProfilePoint> Profile(int segments = 40)
    {
        DesignException.Unless(
            Arrangement.IsAlongOneTube(),
            "Only parallel flow and counterflow have a profile along their length."
        );
        DesignException.Unless(segments is >= 1 and <= 100_000, "The number of segments must be from 1 to 100,000.");
        var path = new ThermalResistanceNetwork(this);
        ProfilePoint[] points =
        [
            .. Enumerable
                .Range(0, segments + 1)
                .Select(node => new ProfilePoint((double)node / segments, Inside.Inlet, Outside.Inlet)),
        ];
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            (double, double)[] shares =
            [
                .. points.Zip(points.Skip(1), (from, to) => SharesBetween(from, to, path, segments)),
            ];
            ProfilePoint[] before = points;
            points =
                Arrangement == Arrangement.Counter
                    ? SegmentProfileSolver.Counter(shares, Inside.Inlet, Outside.Inlet)
                    : SegmentProfileSolver.Parallel(shares, Inside.Inlet, Outside.Inlet);
            if (points.Zip(before, KelvinApart).Max() < SettledKelvin)
                break;
        }

        return points;
    }

    private static double KelvinApart(ProfilePoint one, ProfilePoint other) =>
        Math.Abs(one.Inside - other.Inside) + Math.Abs(one.Outside - other.Outside);

    // The share of a segment's inlet difference by which each stream changes in it.
    private (double, double) SharesBetween(
        ProfilePoint from,
        ProfilePoint to,
        ThermalResistanceNetwork path,
        int segments
    )
    {
        HeatTransferState transfer = path.At((from.Inside + to.Inside) / 2, (from.Outside + to.Outside) / 2);
        double passed = EffectivenessOf(transfer, segments) * transfer.LeastRate;
        return (passed / transfer.InsideRate, passed / transfer.OutsideRate);
    }

    private IEnumerable<string> Warnings(HeatTransferState transfer, double insideOut, double outsideOut, bool settled)
    {
        static IEnumerable<string> Of(Feed feed, Film? film, double outlet) =>
            (film?.Warnings ?? []).Concat(FluidWarnings(feed.Fluid, feed.Inlet, outlet));

        foreach (string warning in Of(Inside, transfer.InsideFilm, insideOut))
            yield return "Inside, " + warning;
        foreach (string warning in Of(Outside, transfer.OutsideFilm, outsideOut))
            yield return "Outside, " + warning;
        if (!settled)
            yield return "The properties did not settle: a flow is at a step between two ranges of its correlation.";
    }

    private IEnumerable<string> RunsOut(double heatRate) =>
        from feed in new[] { Inside, Outside }
        let needed = heatRate / feed.LatentHeat
        where feed.IsSaturated && needed > feed.MassFlow
        select Invariant(
            $"This needs {needed:G4} kg/s to change phase, but only {feed.MassFlow:G4} kg/s flow. The true heat rate is lower."
        );

    private double EffectivenessOf(HeatTransferState transfer, int segments) =>
        Effectiveness.FromNtu(
            Arrangement,
            Math.Min(transfer.Ua / segments / transfer.LeastRate, 1e6),
            transfer.LeastRate / Math.Max(transfer.InsideRate, transfer.OutsideRate),
            ShellPasses
        );
}
