namespace HxController.Design;

/// <summary>
/// Turns a file's inputs into an exchanger. An input that would have no effect is a mistake, and is refused.
/// </summary>
internal sealed class ExchangerBuilder(ExchangerFile file)
{
    public Exchanger Build()
    {
        string type = Choice("type") ?? throw Missing("type");
        foreach (ExchangerInput input in file.Paths.Select(ExchangerInput.Named))
        {
            DesignException.Unless(
                input.Types.Contains(type),
                $"{input.Path} does not belong to a {type}; it is for {string.Join(" or ", input.Types)}."
            );
            DesignException.Unless(
                input.Alternative == null || file[input.Alternative] == null,
                $"Give {string.Join(" or ", new[] { input.Path, input.Alternative }.Order())}, not both."
            );
        }

        if (type == ExchangerInput.Single)
            return new Cylinder(Needed("diameter"), Needed("length"), Needed("surfaceTemperature"), FeedOf("outside"));
        (Arrangement arrangement, int passes) = ArrangementNames.Parse(
            file["arrangement"] ?? (type == ExchangerInput.Bank ? "cross-unmixed" : throw Missing("arrangement"))
        );
        DesignException.Unless(
            type is ExchangerInput.Bank or ExchangerInput.Given || arrangement.IsAlongOneTube(),
            $"The arrangement of a {type} must be parallel or counter; for the others use type {ExchangerInput.Given}."
        );
        return new TwoStreamExchanger(FeedOf("inside"), FeedOf("outside"), arrangement)
        {
            ShellPasses = passes,
            Sections = Count("sections") ?? 1,
            Ua = Number("ua"),
            U = Number("u"),
            Area = Number("area"),
            Geometry = type == ExchangerInput.Given ? null : GeometryOf(type),
        };
    }

    private static DesignException Missing(string path) =>
        ExchangerInput.Named(path) is { Choices: { } choices }
            ? new($"{path} is missing; it is one of {string.Join(", ", choices)}.")
            : new($"{path} is missing; give it as, for example, \"{ExchangerInput.Named(path).Quantity!.Example}\".");

    private Geometry GeometryOf(string type)
    {
        double inner = Needed("tube.innerDiameter");
        double outer = Needed("tube.outerDiameter");
        var tube = new Tube(
            inner,
            outer,
            Needed("length"),
            ConductivityOf("tube") ?? (inner == outer ? 1 : throw Missing("tube.material"))
        )
        {
            Roughness = Number("tube.roughness") ?? 0,
        };
        if (type == ExchangerInput.Duct)
            return new TubeInDuctGeometry(tube, Needed("duct.width"), Needed("duct.height"));
        if (type == ExchangerInput.Bank)
        {
            bool staggered = (Choice("bank.layout") ?? throw Missing("bank.layout")) == "staggered";
            return new TubeBankGeometry(
                tube,
                NeededCount("bank.across"),
                NeededCount("bank.rows"),
                Needed("bank.transversePitch"),
                Needed("bank.longitudinalPitch"),
                staggered
            )
            {
                FaceWidth = Number("bank.faceWidth"),
            };
        }

        Fins? fins = file.Paths.Any(path => path.StartsWith("fins.", StringComparison.Ordinal))
            ? new Fins(
                NeededCount("fins.count"),
                Needed("fins.height"),
                Needed("fins.thickness"),
                ConductivityOf("fins") ?? throw Missing("fins.material")
            )
            : null;
        return new DoublePipeGeometry(tube, Number("shellDiameter"), fins);
    }

    private Feed FeedOf(string side)
    {
        string name = FluidNameOf(side);
        bool byVolume =
            file[side + ".flow"] is { } flow
            && Quantity.Volume.Units.Contains(Quantity.Flow.Parse(flow, side + ".flow").Unit);
        string? correlation = Choice(side + ".correlation");
        return new Feed(FluidOf(side, name), Needed(side + ".inlet"))
        {
            PhaseChange = name switch
            {
                "condensing" => PhaseChange.Condensing,
                "boiling" => PhaseChange.Boiling,
                _ => PhaseChange.None,
            },
            LatentHeat = Number(side + ".latentHeat"),
            MassFlow = byVolume ? null : Number(side + ".flow"),
            VolumeFlow = byVolume ? Number(side + ".flow") : null,
            Velocity = Number(side + ".velocity"),
            FilmCoefficient = Number(side + ".filmCoefficient"),
            Fouling = Number(side + ".fouling") ?? 0,
            Correlation = Correlation.All.FirstOrDefault(known => known.Name == correlation),
        };
    }

    private string FluidNameOf(string side)
    {
        bool hasProperties = ExchangerInput.PropertyNames.Any(property => file[$"{side}.{property}"] != null);
        string name = Choice(side + ".fluid") ?? (hasProperties ? "constant" : throw Missing(side + ".fluid"));
        DesignException.Unless(
            name == "constant" || !hasProperties,
            $"{side} has both the fluid {name} and properties of its own; for those, set {side}.fluid to constant."
        );
        foreach (string path in file.Paths.Where(path => path.StartsWith(side, StringComparison.Ordinal)))
            DesignException.Unless(
                ExchangerInput.Named(path).AppliesTo(name),
                $"{path} does not belong to a stream whose fluid is {name}."
            );
        return name;
    }

    private Fluid FluidOf(string side, string name)
    {
        double Property(string property) => Number($"{side}.{property}") ?? double.NaN;
        return name switch
        {
            "water" => Fluid.Water,
            "air" => Fluid.Air,
            "engine-oil" => Fluid.EngineOil,
            "ethylene-glycol" => Fluid.EthyleneGlycol(ShareOf(side)),
            "propylene-glycol" => Fluid.PropyleneGlycol(ShareOf(side)),
            _ => Fluid.Constant(
                new(Property("density"), Property("specificHeat"), Property("viscosity"), Property("conductivity"))
            ),
        };
    }

    private double ShareOf(string side)
    {
        string path = side + ".concentration";
        double percent = Needed(path);
        DesignException.Unless(
            percent >= 1 || file[path]!.Contains('%'),
            Invariant($"{path} is in per cent; write \"{100 * percent:G4} %\" if that is meant.")
        );
        return percent / 100;
    }

    private double? ConductivityOf(string part) =>
        Choice(part + ".material") is { } material
            ? Wall.Conductivity((WallMaterial)Array.IndexOf(ExchangerInput.Materials, material))
            : Number(part + ".conductivity");

    private double Needed(string path) => Number(path) ?? throw Missing(path);

    private int NeededCount(string path) => Count(path) ?? throw Missing(path);

    private int? Count(string path) =>
        Number(path) is not { } number ? null
        : double.IsInteger(number) && number <= 10_000 ? (int)number
        : throw new DesignException($"{path} must be a whole number up to 10,000, not {file[path]}.");

    private double? Number(string path)
    {
        if (file[path] is not { } text)
            return null;
        Quantity quantity = ExchangerInput.Named(path).Quantity!;
        double value = quantity.Parse(text, path).Value;
        bool isSmallSize = quantity == Quantity.Length && path is not ("length" or "bank.faceWidth");
        DesignException.Unless(
            !(isSmallSize && value >= 1 && char.IsDigit(text.TrimEnd()[^1])),
            $"{path} would be {text} metres. Write its unit, as in \"{text} mm\"."
        );
        bool mayBeZero = quantity == Quantity.Fouling || path is "tube.roughness" or "fins.count";
        if (quantity == Quantity.Temperature)
            DesignException.Unless(
                value is > -273.15 and < 5000,
                $"{path} must be between absolute zero and 5000 °C, not {text}."
            );
        else
            DesignException.Unless(
                value > 0 || (mayBeZero && value == 0),
                $"{path} must be {(mayBeZero ? "0 or more" : "above 0")}, not {text}."
            );
        DesignException.Unless(
            quantity == Quantity.Temperature || value is 0 or (> 1e-12 and < 1e12),
            $"{path} is far outside the range of any exchanger: {text}."
        );
        return value;
    }

    private string? Choice(string path)
    {
        if (file[path] is not { } text)
            return null;
        string[] choices = ExchangerInput.Named(path).Choices!;
        return TextNormalizer.Choice(text, choices)
            ?? throw new DesignException($"{path} must be one of {string.Join(", ", choices)}; not \"{text}\".");
    }
}
