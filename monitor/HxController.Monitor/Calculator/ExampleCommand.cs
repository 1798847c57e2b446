using System.CommandLine;
using HxController.Design;
using HxController.Monitor.Cli;

namespace HxController.Monitor.Calculator;

/// <summary><c>hxctl example</c>.</summary>
internal static class ExampleCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string>("NAME") { Arity = ArgumentArity.ZeroOrOne };
        var command = new Command("example", "List the worked examples, or print one as a starting file.") { name };
        command.SetAction(parsed => Print(parsed.GetValue(name), terminal.Output));
        return command;
    }

    private static void Print(string? chosen, TextWriter output)
    {
        if (chosen != null)
        {
            output.Write(ExampleFiles.Text(chosen));
            return;
        }

        foreach (string example in ExampleFiles.Names)
            output.WriteLine($"{example, -20}{ExampleFiles.Title(example)}");
    }
}
