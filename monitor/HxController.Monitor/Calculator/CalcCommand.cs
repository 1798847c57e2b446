using System.CommandLine;
using HxController.Design;
using HxController.Monitor.Cli;

namespace HxController.Monitor.Calculator;

/// <summary><c>hxctl calc</c>: the ε-NTU relations alone.</summary>
internal sealed class CalcCommand(Terminal terminal)
{
    private readonly Option<string> arrangementName = CliOptions
        .Text("--arrangement", $"The arrangement: {ArrangementNames.Listed}.", "A")
        .Required();
    private readonly Option<double?> givenNtu = CliOptions
        .Number("--ntu", "The number of transfer units, UA / Cmin.", 0, 1e9)
        .Required();
    private readonly Option<double?> givenEffectiveness = CliOptions
        .Number("--effectiveness", "ε, from 0 to below the arrangement's limit.", 0, 1)
        .Required();
    private readonly Option<double?> givenCr = CliOptions
        .Number("--cr", "The capacity ratio, Cmin / Cmax.", 0, 1)
        .Required();
    private readonly Option<bool> json = CliOptions.Json();

    public Command Create()
    {
        var forward = new Command("effectiveness", "Calculate ε from NTU and Cr.")
        {
            arrangementName,
            givenNtu,
            givenCr,
            json,
        };
        forward.SetAction(FindEffectiveness);
        var back = new Command("ntu", "Calculate NTU from ε and Cr.")
        {
            arrangementName,
            givenEffectiveness,
            givenCr,
            json,
        };
        back.SetAction(FindNtu);
        return new Command("calc", "Calculate ε from NTU, NTU from ε, or LMTD, F and the area.")
        {
            forward,
            back,
            new LmtdCommand(terminal).Create(),
        };
    }

    private void FindEffectiveness(ParseResult parsed)
    {
        (Arrangement arrangement, int passes, double cr) = ExchangerIn(parsed);
        double ntu = parsed.GetValue(givenNtu)!.Value;
        Print(parsed, Effectiveness.FromNtu(arrangement, ntu, cr, passes), ntu);
    }

    private void FindNtu(ParseResult parsed)
    {
        (Arrangement arrangement, int passes, double cr) = ExchangerIn(parsed);
        double effectiveness = parsed.GetValue(givenEffectiveness)!.Value;
        Print(parsed, effectiveness, Ntu.FromEffectiveness(arrangement, effectiveness, cr, passes));
    }

    private (Arrangement Arrangement, int Passes, double Cr) ExchangerIn(ParseResult parsed)
    {
        (Arrangement arrangement, int passes) = ArrangementNames.Parse(parsed.GetRequiredValue(arrangementName));
        return (arrangement, passes, parsed.GetValue(givenCr)!.Value);
    }

    private void Print(ParseResult parsed, double effectiveness, double ntu)
    {
        (Arrangement arrangement, int passes, double cr) = ExchangerIn(parsed);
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
    }
}
