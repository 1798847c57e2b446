using System.Text.RegularExpressions;

namespace HxController.Design;

/// <summary>A unit as it is written, and the way to its quantity's first unit.</summary>
internal sealed partial record Unit(string Name, Func<double, double> ToBase, params string[] Aliases)
{
    // Each line gives a symbol, and then the words that stand for it.
    private static readonly Dictionary<string, string> Symbols = """
        / per pro par por al
        l litre litres liter liters litro litros litri lt ltr ltrs lts lit
        ml millilitre millilitres milliliter milliliters cc ccm
        gal gallon gallons usgal galon galones
        imp uk imperial
        kg kilogram kilograms kgs
        g gram grams gr gm
        lb lbs lbm pound pounds
        s sec secs second seconds sek sekunden seconde secondes seg segundo segundos secondi
        min mins minute minutes minuten minuto minutos minuti mn
        h hr hrs hour hours std stunde heure hora ora
        m metre metres meter meters
        in inch inches
        ft foot feet
        c celsius centigrade degc oc gradc
        f fahrenheit degf of
        k kelvin degk
        ° deg degree degrees grad degre degres grados graus gradi
        """.Split('\n', StringSplitOptions.TrimEntries).Select(line => line.Split(' ')).SelectMany(
        words => words.Skip(1),
        (words, word) => (word, words[0])
    ).ToDictionary();

    public static Unit Scaled(string name, double inBase, params string[] aliases) =>
        new(name, x => x * inBase, aliases);

    /// <summary>One form for all the ways to write a unit: l·min⁻¹ and "Litres per minute" give l/min.</summary>
    public static string KeyOf(string written)
    {
        string lower = TextNormalizer.Plain(written).ToLowerInvariant();
        string symbols = Word().Replace(lower, word => Symbols.GetValueOrDefault(word.Value, word.Value));
        return PerTime().Replace(Decoration().Replace(symbols, ""), "/$1");
    }

    /// <summary>For a multiple, the unit that it is a multiple of.</summary>
    public Unit? Whole { get; private init; }

    public Unit Times(double factor) =>
        new(Invariant($"{factor:0e0} {Name}"), x => ToBase(x * factor)) { Whole = this };

    public double FromBase(double value) => (value - ToBase(0)) / (ToBase(1) - ToBase(0));

    [GeneratedRegex("[a-z]+")]
    private static partial Regex Word();

    // The last mark is what a wrong encoding leaves of a degree sign.
    [GeneratedRegex(@"[\s()\[\]_·⋅*^°.\uFFFD]")]
    private static partial Regex Decoration();

    [GeneratedRegex("(min|s|h)-1$")]
    private static partial Regex PerTime();
}
