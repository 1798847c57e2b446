using System.CommandLine;
using HxController.Design;

namespace HxController.Monitor.Calculator;

internal static class CalcCommands
{
    public static Command Calc(Terminal terminal) =>
        new("calc", "Effectiveness from NTU, and back.")
        {
            Relation(
                terminal,
                "effectiveness",
                "ε from NTU and Cr.",
                Options.Number("--ntu", "UA / Cmin.", 0, 1e9, required: true)
            ),
            Relation(
                terminal,
                "ntu",
                "NTU from ε and Cr.",
                Options.Number("--effectiveness", "From 0 to below the arrangement's limit.", 0, 1, required: true)
            ),
        };

    public static Command Example(Terminal terminal)
    {
        var name = new Argument<string>("NAME") { Arity = ArgumentArity.ZeroOrOne };
        var command = new Command("example", "List the worked examples, or print one to start from.") { name };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(name) is { } chosen)
            {
                terminal.Output.Write(Examples.Text(chosen));
                return;
            }

            foreach (string example in Examples.Names)
                terminal.Output.WriteLine($"{example, -20}{Examples.Title(example)}");
        });
        return command;
    }

    private static Command Relation(Terminal terminal, string wanted, string description, Option<double?> given)
    {
        Option<string> arrangementOption = Options.Text(
            "--arrangement",
            "parallel, counter, shell-N, cross-unmixed, cross-cmax-mixed or cross-cmin-mixed.",
            "A"
        );
        Option<double?> crOption = Options.Number("--cr", "Cmin / Cmax.", 0, 1, required: true);
        Option<bool> json = Options.Json();
        arrangementOption.Required = true;
        var command = new Command(wanted, description) { arrangementOption, given, crOption, json };
        command.SetAction(parsed =>
        {
            (Arrangement arrangement, int passes) = ArrangementNames.Parse(parsed.GetRequiredValue(arrangementOption));
            double cr = parsed.GetValue(crOption)!.Value,
                ntu = parsed.GetValue(given)!.Value,
                effectiveness = ntu;
            if (wanted == "ntu")
                ntu = Ntu.FromEffectiveness(arrangement, effectiveness, cr, passes);
            else
                effectiveness = Effectiveness.FromNtu(arrangement, ntu, cr, passes);

            string name = ArrangementNames.Of(arrangement, passes);
            double limit = Effectiveness.Limit(arrangement, cr, passes);
            if (parsed.GetValue(json))
                terminal.PrintJson(
                    new
                    {
                        arrangement = name,
                        effectiveness,
                        ntu,
                        cr,
                        limit,
                    }
                );
            else
                terminal.Output.WriteLine(
                    $"effectiveness {effectiveness:G6}, NTU {ntu:G6} ({name}, Cr {cr:G6}, where the limit is {limit:G6})"
                );
        });
        return command;
    }
}
