using System.CommandLine;
using HxController.Lab.Calculator;
using HxController.Monitor.Cli;

namespace HxController.Monitor.Calculator;

/// <summary><c>--units</c>.</summary>
internal sealed class UnitsOption
{
    public Option<string> Option { get; } =
        CliOptions.Text("--units", "The units of the results. The default is si.", "si|us");

    public UnitSystem In(ParseResult parsed) => UnitSystem.Named(parsed.GetValue(Option));
}
