using System.CommandLine;
using HxController.Design;
using HxController.Lab.Calculator;
using HxController.Lab.Charts;
using HxController.Monitor.Cli;
using HxController.Recording.Files;

namespace HxController.Monitor.Calculator;

/// <summary><c>hxctl sweep</c>.</summary>
internal sealed class RatingSweepCommand(Terminal terminal)
{
    private readonly ExchangerFileArguments source = new();
    private readonly Option<string[]> vary = CliOptions
        .Repeated(
            "--vary",
            "An input and its values, such as length=1m..5m:9, tube.material=copper,steel or arrangement.",
            "INPUT=VALUES"
        )
        .Required();
    private readonly Option<bool> csv = CliOptions.Flag("--csv", "Print CSV.");
    private readonly UnitsOption units = new();
    private readonly Option<bool> json = CliOptions.Json();
    private readonly Option<string> svg = CliOptions.Text("--svg", "Also write a chart of the sweep.", "FILE");
    private readonly Option<string> plot = CliOptions.Text(
        "--plot",
        "The result that --svg plots. The default is heatRate.",
        "NAME"
    );

    public Command Create()
    {
        var command = new Command("sweep", "Rate an exchanger over a range of any inputs.")
        {
            source.Name,
            vary,
            source.Changes,
            units.Option,
            csv,
            json,
            svg,
            plot,
        };
        command.SetAction(Sweep);
        return command;
    }

    private void Sweep(ParseResult parsed)
    {
        ExchangerFile file = source.Read(parsed);
        List<SweepVariable> variations =
        [
            .. parsed.GetRequiredValue(vary).Select(text => SweepVariable.Parse(text, file)),
        ];
        List<SweepRow> rows = DesignStudies.Sweep(file, variations, units.In(parsed));
        if (parsed.GetValue(svg) is { } path)
        {
            Chart chart = CalculatorCharts.OfSweep(
                variations,
                rows,
                parsed.GetValue(plot) ?? "heatRate",
                units.In(parsed)
            );
            AtomicFile.WriteText(path, SvgChartRenderer.Render(chart));
        }

        var printer = new RatingSweepPrinter(terminal, variations, rows, units.In(parsed));
        if (parsed.GetValue(json))
            printer.PrintJson();
        else if (parsed.GetValue(csv))
            printer.PrintCsv();
        else
            printer.PrintTable();
    }
}
