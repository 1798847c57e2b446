namespace HxController.Design;

/// <summary>
/// One field of an exchanger file: a quantity, or one of some choices. It belongs to the types that it lists.
/// </summary>
internal sealed record ExchangerInput(
    string Path,
    string Label,
    string[] Types,
    Quantity? Quantity,
    string[]? Choices = null
)
{
    public const string Pipe = "double-pipe";
    public const string Duct = "tube-in-duct";
    public const string Bank = "tube-bank";
    public const string Single = "cylinder";
    public const string Given = "given-ua";

    public static readonly string[] PropertyNames = ["density", "specificHeat", "viscosity", "conductivity"];
    public static readonly string[] Materials = ["copper", "aluminium", "steel", "stainless", "brass"];

    private static readonly string[] Fluids =
    [
        "water",
        "air",
        "engine-oil",
        "ethylene-glycol",
        "propylene-glycol",
        "condensing",
        "boiling",
        "constant",
    ];
    private static readonly string[] Tubes = [Pipe, Duct, Bank];
    private static readonly string[] TwoStreams = [.. Tubes, Given];
    private static readonly string[] Every = [.. TwoStreams, Single];

    public static IReadOnlyList<ExchangerInput> All { get; } =
    [
        new("type", "Type", Every, null, Every),
        new("arrangement", "Arrangement", TwoStreams, null, ArrangementNames.Usual),
        new("length", "Length", [.. Tubes, Single], Quantity.Length),
        new("diameter", "Diameter", [Single], Quantity.Length),
        new("surfaceTemperature", "Surface temperature", [Single], Quantity.Temperature),
        new("shellDiameter", "Shell inner diameter", [Pipe], Quantity.Length),
        new("sections", "Sections side by side", Tubes, Quantity.Plain),
        new("u", "U, if given", TwoStreams, Quantity.Coefficient),
        new("ua", "UA, if given", TwoStreams, Quantity.Conductance),
        new("area", "Area", [Given], Quantity.Area),
        new("tube.innerDiameter", "Inner diameter", Tubes, Quantity.Length),
        new("tube.outerDiameter", "Outer diameter", Tubes, Quantity.Length),
        new("tube.material", "Material", Tubes, null, Materials),
        new("tube.conductivity", "Conductivity", Tubes, Quantity.Conductivity),
        new("tube.roughness", "Roughness", Tubes, Quantity.Length),
        new("duct.width", "Width", [Duct], Quantity.Length),
        new("duct.height", "Height", [Duct], Quantity.Length),
        new("bank.layout", "Layout", [Bank], null, ["inline", "staggered"]),
        new("bank.across", "Tubes in a row", [Bank], Quantity.Plain),
        new("bank.rows", "Rows", [Bank], Quantity.Plain),
        new("bank.transversePitch", "Transverse pitch", [Bank], Quantity.Length),
        new("bank.longitudinalPitch", "Longitudinal pitch", [Bank], Quantity.Length),
        new("bank.faceWidth", "Face width", [Bank], Quantity.Length),
        .. Stream("inside", TwoStreams, Tubes),
        .. Stream("outside", Every, [.. Tubes, Single]),
        new("fins.count", "Number", [Pipe], Quantity.Plain),
        new("fins.height", "Height", [Pipe], Quantity.Length),
        new("fins.thickness", "Thickness", [Pipe], Quantity.Length),
        new("fins.material", "Material", [Pipe], null, Materials),
        new("fins.conductivity", "Conductivity", [Pipe], Quantity.Conductivity),
    ];

    /// <summary>The input that gives the same information in another way, and so excludes this one.</summary>
    public string? Alternative =>
        Path.Split('.') switch
        {
            ["u"] => "ua",
            ["ua"] => "u",
            [var side, "flow"] => side + ".velocity",
            [var side, "velocity"] => side + ".flow",
            [var part, "material"] => part + ".conductivity",
            [var part and ("tube" or "fins"), "conductivity"] => part + ".material",
            [var side, "filmCoefficient"] => side + ".correlation",
            [var side, "correlation"] => side + ".filmCoefficient",
            _ => null,
        };

    public static IEnumerable<string> Groups =>
        All.Where(input => input.Path.Contains('.')).Select(input => input.Path.Split('.')[0]).Distinct();

    public static ExchangerInput Named(string path) =>
        All.FirstOrDefault(input => input.Path == path)
        ?? All.FirstOrDefault(input => TextNormalizer.Letters(input.Path) == TextNormalizer.Letters(path))
        ?? throw Unknown(path);

    /// <summary>A choice in its own spelling; anything else as it was typed.</summary>
    public string Normalize(string value) => TextNormalizer.Choice(value, Choices ?? []) ?? value;

    /// <summary>Whether a stream of this fluid has such an input. Null is a fluid given by its properties.</summary>
    public bool AppliesTo(string? fluid) =>
        Path.Split('.') switch
        {
            ["inside" or "outside", var name] when PropertyNames.Contains(name) => fluid is null or "constant",
            [_, "concentration"] => fluid is "ethylene-glycol" or "propylene-glycol",
            [_, "latentHeat"] => fluid is "condensing" or "boiling",
            [_, "velocity" or "correlation"] => fluid is not ("condensing" or "boiling"),
            _ => true,
        };

    public static DesignException Unknown(string path)
    {
        // A field under the wrong heading is as likely as a misspelt one.
        string leaf = path.Split('.')[^1];
        IEnumerable<string> names = All.Select(input => input.Path)
            .Concat(All.Select(input => input.Path.Split('.')[0]))
            .Distinct();
        string nearest = names.MinBy(name => Math.Min(Distance(name, path), Distance(name.Split('.')[^1], leaf) + 2))!;
        return new DesignException($"There is no field \"{path}\". Did you mean \"{nearest}\"?");
    }

    private static int Distance(string a, string b) =>
        Fastenshtein.Levenshtein.Distance(a.ToUpperInvariant(), b.ToUpperInvariant());

    private static ExchangerInput[] Stream(string side, string[] types, string[] withSurface) =>
        [
            new(side + ".fluid", "Fluid", types, null, Fluids),
            new(side + ".concentration", "Glycol, by mass", types, Quantity.Percentage),
            new(side + ".latentHeat", "Latent heat", TwoStreams, Quantity.LatentHeat),
            new(side + ".inlet", "Inlet temperature", types, Quantity.Temperature),
            new(side + ".flow", "Flow", TwoStreams, Quantity.Flow),
            new(side + ".velocity", "Velocity", withSurface, Quantity.Velocity),
            new(
                side + ".correlation",
                "Correlation",
                withSurface,
                null,
                [.. Correlation.All.Select(correlation => correlation.Name)]
            ),
            new(side + ".filmCoefficient", "Film coefficient h, if given", withSurface, Quantity.Coefficient),
            new(side + ".fouling", "Fouling", withSurface, Quantity.Fouling),
            new(side + ".density", "Density", types, Quantity.Density),
            new(side + ".specificHeat", "Specific heat", types, Quantity.SpecificHeat),
            new(side + ".viscosity", "Viscosity", types, Quantity.Viscosity),
            new(side + ".conductivity", "Conductivity", types, Quantity.Conductivity),
        ];
}
