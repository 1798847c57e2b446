using System.CommandLine;
using HxController.Design;
using HxController.Lab.Calculator;
using HxController.Monitor.Cli;

namespace HxController.Monitor.Calculator;

/// <summary><c>hxctl calc lmtd</c>.</summary>
internal sealed class LmtdCommand(Terminal terminal)
{
    private readonly Option<string> arrangement = CliOptions
        .Text("--arrangement", $"The arrangement: {ArrangementNames.Listed}.", "A")
        .Required();
    private readonly Option<string> hotIn = CliOptions
        .Text("--hot-in", "The hot inlet temperature, such as 130 or 266F.", "T")
        .Required();
    private readonly Option<string> hotOut = CliOptions
        .Text("--hot-out", "The hot outlet temperature. For a condensing stream, repeat the inlet.", "T")
        .Required();
    private readonly Option<string> coldIn = CliOptions
        .Text("--cold-in", "The cold inlet temperature, such as 15.", "T")
        .Required();
    private readonly Option<string> coldOut = CliOptions
        .Text("--cold-out", "The cold outlet temperature. For a boiling stream, repeat the inlet.", "T")
        .Required();
    private readonly Option<string> heatRate = CliOptions.Text(
        "--heat-rate",
        "The heat rate, such as 30kW. It is needed for UA.",
        "Q"
    );
    private readonly Option<string> u = CliOptions.Text(
        "--u",
        "The overall heat transfer coefficient. With the heat rate, it gives the area.",
        "U"
    );
    private readonly UnitsOption units = new();
    private readonly Option<bool> json = CliOptions.Json();

    public Command Create()
    {
        var command = new Command("lmtd", "Calculate LMTD, F, UA and the area from four temperatures.")
        {
            arrangement,
            hotIn,
            hotOut,
            coldIn,
            coldOut,
            heatRate,
            u,
            units.Option,
            json,
        };
        command.SetAction(Solve);
        return command;
    }

    private void Solve(ParseResult parsed)
    {
        UnitSystem system = units.In(parsed);
        List<LmtdCalculation.LmtdResult> answers = ProblemIn(parsed, system).Solve();
        if (parsed.GetValue(json))
        {
            double? Shown(LmtdCalculation.LmtdResult answer) =>
                answer.Value is { } value ? system.Of(answer.Quantity).FromBase(value) : null;
            terminal.PrintJson(answers.ToDictionary(answer => answer.Name, Shown));
            return;
        }
        foreach (LmtdCalculation.LmtdResult answer in answers.Where(answer => answer.Value != null))
            terminal.Output.WriteLine(
                $"{answer.Label, -6}{system.Format(answer.Value!.Value, answer.Quantity), -18}{answer.Note}"
            );
    }

    private LmtdCalculation ProblemIn(ParseResult parsed, UnitSystem system)
    {
        double Celsius(Option<string> option) =>
            system.Parse(parsed.GetRequiredValue(option), Quantity.Temperature, option.Name);
        double? Positive(Option<string> option, Quantity quantity) =>
            parsed.GetValue(option) is { } text
                ? DesignException.Positive(system.Parse(text, quantity, option.Name), option.Name)
                : null;
        return new LmtdCalculation(
            parsed.GetRequiredValue(arrangement),
            Celsius(hotIn),
            Celsius(hotOut),
            Celsius(coldIn),
            Celsius(coldOut)
        )
        {
            HeatRate = Positive(heatRate, Quantity.HeatRate),
            U = Positive(u, Quantity.Coefficient),
        };
    }
}
