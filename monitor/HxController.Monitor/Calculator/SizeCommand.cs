using System.CommandLine;
using HxController.Design;
using HxController.Lab.Calculator;
using HxController.Monitor.Cli;

namespace HxController.Monitor.Calculator;

/// <summary><c>hxctl size</c>.</summary>
internal sealed class SizeCommand(Terminal terminal)
{
    private readonly ExchangerSource source = new();
    private readonly Option<string> input = Options.Text(
        "--for",
        "The input to find: length (the default), inside.flow, outside.velocity and so on.",
        "INPUT"
    );
    private readonly Option<bool> json = Options.Json();
    private readonly GoalOption[] goals =
    [
        new(Options.Text("--hot-out", "The hot outlet to reach.", "°C"), Goal.HotOut, Quantity.Temperature),
        new(Options.Text("--cold-out", "The cold outlet to reach.", "°C"), Goal.ColdOut, Quantity.Temperature),
        new(Options.Text("--heat-rate", "The heat rate to reach.", "W"), Goal.HeatRate, Quantity.HeatRate),
        new(Options.Text("--effectiveness", "The ε to reach.", "X"), Goal.Effectiveness, Quantity.Plain),
    ];

    public Command Create()
    {
        var command = new Command("size", "Find the length, flow or velocity that reaches a goal.")
        {
            source.Name,
            input,
            source.Changes,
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
        string path = parsed.GetValue(input) ?? "length";
        ExchangerFile file = source.Read(parsed);
        double target = given.Quantity.Parse(parsed.GetValue(given.Option)!, given.Option.Name).Value;
        Sized sized = Studies.Size(file, path, given.Goal, target);

        var printer = new RatingPrinter(terminal, sized.File.Build());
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
        terminal.Output.WriteLine($"{path} = {Working.Figure(sized.Value, 5)} {sized.Unit}");
    }

    /// <summary>An option that names a goal, and what its value is.</summary>
    private sealed record GoalOption(Option<string> Option, Goal Goal, Quantity Quantity);
}
