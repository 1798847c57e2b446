using HxController.Design;
using HxController.Lab.Calculator;
using HxController.Monitor.Cli;

namespace HxController.Monitor.Calculator;

/// <summary>Prints an exchanger's rating with its worked solution, as text or JSON.</summary>
internal sealed class RatingPrinter(
    Terminal terminal,
    Exchanger exchanger,
    UnitSystem units,
    IReadOnlyList<ProfilePoint>? profile = null
)
{
    private readonly Rating rating = exchanger.Rate();
    private readonly Unit degrees = units.Of(Quantity.Temperature);

    /// <param name="json">Fields that come before the rating's own.</param>
    public void PrintJson(Dictionary<string, object?> json)
    {
        foreach ((string name, double? value) in RatingOutputs.Of(rating, units))
            json[name] = value;
        if (exchanger is TwoStreamExchanger { Sections: var sections })
        {
            json["sections"] = sections;
            json["heatRatePerSection"] = units.Of(Quantity.HeatRate).FromBase(rating.HeatRate / sections);
        }

        json["warnings"] = rating.Warnings;
        json["working"] = new WorkedSolution(units).Of(exchanger, rating);
        json["profile"] = profile?.Select(Converted);
        terminal.PrintJson(json);
    }

    public void Print()
    {
        foreach (
            IGrouping<string, CalculationStep> part in new WorkedSolution(units)
                .Of(exchanger, rating)
                .GroupBy(step => step.Part)
        )
        {
            terminal.Output.WriteLine(part.Key);
            foreach (CalculationStep step in part)
                terminal.Output.WriteLine($"  {step.Name, -19}{Padded(step.Value)}{step.Note}");
        }

        if (profile != null)
            terminal.Output.WriteLine($"Profile: fraction of the length, inside and outside {degrees.Name}");
        foreach (ProfilePoint point in profile?.Select(Converted) ?? [])
            terminal.Output.WriteLine($"  {point.Position, 6:0.000}{point.Inside, 10:0.00}{point.Outside, 10:0.00}");
        foreach (string warning in rating.Warnings)
            terminal.Error.WriteLine("Warning: " + warning);
    }

    private static string Padded(string value) => value == "" ? "" : (value + " ").PadRight(17);

    private ProfilePoint Converted(ProfilePoint point) =>
        new(point.Position, degrees.FromBase(point.Inside), degrees.FromBase(point.Outside));
}
