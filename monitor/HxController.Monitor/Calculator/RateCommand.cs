using System.CommandLine;
using HxController.Design;
using HxController.Lab.Calculator;
using HxController.Lab.Charts;
using HxController.Monitor.Cli;
using HxController.Recording.Files;

namespace HxController.Monitor.Calculator;

/// <summary><c>hxctl rate</c>.</summary>
internal sealed class RateCommand(Terminal terminal)
{
    private const int DrawnSegments = 40;

    private readonly ExchangerFileArguments source = new();
    private readonly Option<int?> segments = CliOptions.Integer(
        "--profile",
        "Also give the temperatures along the length, in this many segments.",
        1,
        10_000
    );
    private readonly Option<string> svg = CliOptions.Text(
        "--svg",
        "Also write a chart of the temperatures along the length.",
        "FILE"
    );
    private readonly UnitsOption units = new();
    private readonly Option<bool> json = CliOptions.Json();

    public Command Create()
    {
        var command = new Command("rate", "Calculate an exchanger's heat rate and outlet temperatures, step by step.")
        {
            source.Name,
            source.Changes,
            units.Option,
            segments,
            svg,
            json,
        };
        command.SetAction(Rate);
        return command;
    }

    private static TwoStreamExchanger WithProfile(Exchanger exchanger) =>
        exchanger as TwoStreamExchanger ?? throw new BadInputException("A single cylinder has no temperature profile.");

    private void Rate(ParseResult parsed)
    {
        Exchanger exchanger = source.Read(parsed).Build();
        IReadOnlyList<ProfilePoint>? profile = parsed.GetValue(segments) is { } count
            ? WithProfile(exchanger).Profile(count)
            : null;
        if (parsed.GetValue(svg) is { } path)
        {
            TwoStreamExchanger drawn = WithProfile(exchanger);
            Chart chart = CalculatorCharts.OfProfile(drawn, profile ?? drawn.Profile(DrawnSegments), units.In(parsed));
            AtomicFile.WriteText(path, SvgChartRenderer.Render(chart));
        }

        var printer = new RatingPrinter(terminal, exchanger, units.In(parsed), profile);
        if (parsed.GetValue(json))
            printer.PrintJson([]);
        else
            printer.Print();
    }
}
