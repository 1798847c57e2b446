using System.Text.RegularExpressions;
using HxController.Design;

namespace HxController.Tables.Vocabulary;

/// <summary>Finds a fluid in a cell, a heading or a note.</summary>
internal static partial class FluidNameParser
{
    /// <summary>The name for an oil of no stated type.</summary>
    public const string UnspecifiedOil = "oil";

    /// <summary>A built-in fluid's name; the word itself for another fluid; or null if the text names none.</summary>
    public static string? FluidIn(this KeywordDictionary keywords, string text)
    {
        List<ParsedWord> fluids = keywords.Read(text).FindAll(word => word.Meaning.IsFluid());
        if (fluids.Count == 0)
            return null;
        // Any other fluid takes priority over water, which may only be what it is mixed with.
        ParsedWord fluid = fluids.MaxBy(word => word.Meaning);
        return fluid.Meaning switch
        {
            WordMeaning.Water => Fluid.Water.Name,
            WordMeaning.Air => Fluid.Air.Name,
            WordMeaning.Oil => UnspecifiedOil,
            WordMeaning.EngineOil => Fluid.EngineOil.Name,
            WordMeaning.EthyleneGlycol => Mixture(Glycol.Ethylene, text),
            WordMeaning.PropyleneGlycol => Mixture(Glycol.Propylene, text),
            _ => fluid.Text,
        };
    }

    private static string Mixture(Glycol glycol, string text)
    {
        Match share = Percentage().Match(text) is { Success: true } marked ? marked : TwoDigits().Match(text);
        return share.Success ? $"{glycol.Name}-{share.Groups[1].Value.Replace(',', '.')}" : glycol.Name;
    }

    [GeneratedRegex(@"([0-9]{1,3}(?:[.,][0-9]+)?) ?(?:wt|m|Gew|Ma)?[-. ]*%")]
    private static partial Regex Percentage();

    [GeneratedRegex(@"(?<![0-9.,])([0-9]{2}(?:\.[0-9])?)(?![0-9])")]
    private static partial Regex TwoDigits();
}
