using System.CommandLine;
using HxController.Design;
using HxController.Lab.Calculator;
using HxController.Monitor.Cli;

namespace HxController.Monitor.Calculator;

/// <summary><c>hxctl size</c>.</summary>
internal sealed class SizeCommand(Terminal terminal)
{
    private readonly ExchangerFileArguments source = new();
    private readonly Option<string> input = CliOptions.Text(
        "--for",
        "The input to find, such as inside.flow. The default is the length, or else UA or the area.",
        "INPUT"
    );
    private readonly UnitsOption units = new();
    private readonly Option<bool> json = CliOptions.Json();
    private readonly GoalOption[] goals =
    [
        new(
            CliOptions.Text("--hot-out", "The hot outlet temperature to reach.", "°C"),
            Goal.HotOut,
            Quantity.Temperature
        ),
        new(
            CliOptions.Text("--cold-out", "The cold outlet temperature to reach.", "°C"),
            Goal.ColdOut,
            Quantity.Temperature
        ),
        new(CliOptions.Text("--heat-rate", "The heat rate to reach.", "W"), Goal.HeatRate, Quantity.HeatRate),
        new(CliOptions.Text("--effectiveness", "The ε to reach.", "X"), Goal.Effectiveness, Quantity.Plain),
    ];

    public Command Create()
    {
        var command = new Command("size", "Find the length, area, UA, flow or velocity that reaches a goal.")
        {
            source.Name,
            input,
            source.Changes,
            units.Option,
            json,
        };
        foreach (GoalOption goal in goals)
            command.Options.Add(goal.Option);
        command.SetAction(Size);
        return command;
    }

    private void Size(ParseResult parsed)
    {
        if (Array.FindAll(goals, goal => parsed.GetValue(goal.Option) != null) is not [var given])
            throw new BadInputException("Give one goal: --hot-out, --cold-out, --heat-rate or --effectiveness.");
        ExchangerFile file = source.Read(parsed);
        string path = parsed.GetValue(input) ?? DesignStudies.SizeInputOf(file);
        UnitSystem system = units.In(parsed);
        double target = system.Parse(parsed.GetValue(given.Option)!, given.Quantity, given.Option.Name);
        SizingResult sized = DesignStudies.Size(file, path, given.Goal, target, system);

        var printer = new RatingPrinter(terminal, sized.File.Build(), system);
        if (parsed.GetValue(json))
        {
            printer.PrintJson(
                new()
                {
                    ["input"] = path,
                    ["value"] = sized.Value,
                    ["unit"] = sized.Unit,
                }
            );
            return;
        }

        printer.Print();
        terminal.Output.WriteLine($"{path} = {UnitSystem.FormatNumber(sized.Value, 5)} {sized.Unit}");
    }

    /// <summary>An option that names a goal, and what its value is.</summary>
    private sealed record GoalOption(Option<string> Option, Goal Goal, Quantity Quantity);
}
