using System.CommandLine;
using CsvHelper;
using HxController.Design;
using HxController.Monitor.Charts;
using HxController.Monitor.Storage;
using Spectre.Console;

namespace HxController.Monitor.Calculator;

/// <summary>rate, size and sweep, which all start from an exchanger file.</summary>
internal sealed class ExchangerCommands(Terminal terminal)
{
    private readonly Argument<string> source = new("FILE")
    {
        Description = "An exchanger file, - for standard input, or an example's name.",
    };
    private readonly Option<string[]> changes = new("--set")
    {
        Description = "Change an input, as in --set tube.material=steel. It may be repeated.",
        HelpName = "INPUT=VALUE",
    };
    private readonly Option<bool> json = Options.Json();
    private readonly Option<string> svg = Options.Text("--svg", "Also draw a chart.", "FILE");

    public Command Rate()
    {
        Option<int?> segments = Options.Whole(
            "--profile",
            "Also give the temperatures along the length, in this many segments.",
            1,
            10_000
        );
        var command = new Command("rate", "Work out what an exchanger does, step by step.")
        {
            source,
            changes,
            segments,
            svg,
            json,
        };
        command.SetAction(parsed =>
        {
            Exchanger exchanger = Read(parsed).Build();
            IReadOnlyList<ProfilePoint>? profile =
                parsed.GetValue(segments) == null && parsed.GetValue(svg) == null
                    ? null
                    : (
                        exchanger as TwoStreamExchanger
                        ?? throw new BadInputException("A single cylinder has no profile.")
                    ).Profile(parsed.GetValue(segments) ?? 40);
            if (parsed.GetValue(svg) is { } path)
                SafeFile.WriteText(
                    path,
                    SvgChart.Render(Studies.ProfileChart((TwoStreamExchanger)exchanger, profile!))
                );
            Print(parsed, exchanger, parsed.GetValue(segments) == null ? null : profile, []);
        });
        return command;
    }

    public Command Size()
    {
        Option<string> input = Options.Text(
            "--for",
            "The input to find: length (the default), inside.flow, outside.velocity and so on.",
            "INPUT"
        );
        (Option<string> Option, Goal Goal, Quantity Quantity)[] goals =
        [
            (Options.Text("--hot-out", "The hot outlet to reach.", "°C"), Goal.HotOut, Quantity.Temperature),
            (Options.Text("--cold-out", "The cold outlet to reach.", "°C"), Goal.ColdOut, Quantity.Temperature),
            (Options.Text("--heat-rate", "The heat rate to reach.", "W"), Goal.HeatRate, Quantity.HeatRate),
            (Options.Text("--effectiveness", "The ε to reach.", "X"), Goal.Effectiveness, Quantity.Plain),
        ];
        var command = new Command("size", "Find the length, flow or velocity that reaches a goal.")
        {
            source,
            input,
            changes,
            json,
        };
        foreach (var goal in goals)
            command.Options.Add(goal.Option);
        command.SetAction(parsed =>
        {
            if (
                Array.FindAll(goals, goal => parsed.GetValue(goal.Option) != null) is not [var (option, goal, quantity)]
            )
                throw new BadInputException("Give one goal: --hot-out, --cold-out, --heat-rate or --effectiveness.");
            string path = parsed.GetValue(input) ?? "length";
            ExchangerFile sized = Studies.Size(
                Read(parsed),
                path,
                goal,
                quantity.Parse(parsed.GetValue(option)!, option.Name).Value
            );
            (double value, Unit unit) = Input.Named(path).Quantity!.Parse(sized[path]!, path);
            Print(
                parsed,
                sized.Build(),
                null,
                new()
                {
                    ["input"] = path,
                    ["value"] = unit.FromBase(value),
                    ["unit"] = unit.Name,
                }
            );
            if (!parsed.GetValue(json))
                terminal.Output.WriteLine($"{path} = {Working.Figure(unit.FromBase(value), 5)} {unit.Name}");
        });
        return command;
    }

    public Command Sweep()
    {
        var vary = new Option<string[]>("--vary")
        {
            Description = "length=1m..5m:9, tube.material=copper,steel or arrangement. It may be repeated.",
            HelpName = "INPUT=VALUES",
            Required = true,
        };
        Option<string> plot = Options.Text("--plot", "The result that --svg draws. By default heatRate.", "NAME");
        Option<bool> csv = Options.Flag("--csv", "Print CSV.");
        var command = new Command("sweep", "Rate an exchanger over a range of any inputs.")
        {
            source,
            vary,
            changes,
            csv,
            json,
            svg,
            plot,
        };
        command.SetAction(parsed =>
        {
            ExchangerFile file = Read(parsed);
            List<Variation> variations = [.. parsed.GetRequiredValue(vary).Select(text => Variation.Parse(text, file))];
            List<SweepRow> rows = Studies.Sweep(file, variations);
            if (parsed.GetValue(svg) is { } path)
                SafeFile.WriteText(
                    path,
                    SvgChart.Render(Studies.SweepChart(variations, rows, parsed.GetValue(plot) ?? "heatRate"))
                );
            List<string> figures = [.. rows.First(row => row.Figures != null).Figures!.Keys];
            if (parsed.GetValue(json))
                terminal.PrintJson(new { rows = rows.Select(row => RowAsJson(variations, row)) });
            else if (parsed.GetValue(csv))
                PrintCsv(variations, figures, rows);
            else
                PrintTable(variations, [.. figures.Take(7)], rows);
        });
        return command;
    }

    private static Dictionary<string, object?> RowAsJson(List<Variation> variations, SweepRow row) =>
        new(Boxed(row.Figures ?? []))
        {
            ["inputs"] = variations
                .Zip(row.Indices)
                .ToDictionary(choice => choice.First.Input.Path, choice => choice.First.Values[choice.Second]),
            ["warnings"] = row.Warnings,
        };

    private static IEnumerable<KeyValuePair<string, object?>> Boxed(Dictionary<string, double?> figures) =>
        figures.Select(figure => KeyValuePair.Create(figure.Key, (object?)figure.Value));

    private ExchangerFile Read(ParseResult parsed)
    {
        string name = parsed.GetRequiredValue(source);
        if (name == Examples.Measurements && !File.Exists(name))
            throw new BadInputException($"{name} holds measurements; use hxctl analyze {name}.");
        ExchangerFile file = ExchangerFile.Parse(
            !File.Exists(name) && Examples.Exchangers.Contains(name) ? Examples.Text(name) : TextFiles.ReadSmall(name)
        );
        return (parsed.GetValue(changes) ?? []).Aggregate(file, (changed, change) =>
            change.Split('=', 2) is [var path, var value]
                ? changed.With(path.Trim(), value)
                : throw new BadInputException($"--set takes INPUT=VALUE, not '{change}'.")
        );
    }

    private void Print(
        ParseResult parsed,
        Exchanger exchanger,
        IReadOnlyList<ProfilePoint>? profile,
        Dictionary<string, object?> result
    )
    {
        Rating rating = exchanger.Rate();
        List<Step> steps = Working.Of(exchanger, rating);
        if (parsed.GetValue(json))
        {
            foreach ((string name, object? value) in Boxed(Working.Figures(rating)))
                result[name] = value;
            if (exchanger is TwoStreamExchanger { Sections: var sections })
                (result["sections"], result["heatRatePerSection"]) = (sections, rating.HeatRate / sections);
            (result["warnings"], result["working"], result["profile"]) = (rating.Warnings, steps, profile);
            terminal.PrintJson(result);
            return;
        }

        foreach (IGrouping<string, Step> part in steps.GroupBy(step => step.Part))
        {
            terminal.Output.WriteLine(part.Key);
            foreach (Step step in part)
                terminal.Output.WriteLine(
                    $"  {step.Name, -19}{(step.Value == "" ? "" : (step.Value + " ").PadRight(17))}{step.Note}"
                );
        }

        if (profile != null)
            terminal.Output.WriteLine("Profile: share of the length, inside and outside °C");
        foreach (ProfilePoint point in profile ?? [])
            terminal.Output.WriteLine($"  {point.Position, 6:0.000}{point.Inside, 10:0.00}{point.Outside, 10:0.00}");
        foreach (string warning in rating.Warnings)
            terminal.Error.WriteLine("Warning: " + warning);
    }

    private void PrintCsv(List<Variation> variations, List<string> figures, List<SweepRow> rows)
    {
        using CsvWriter csv = CsvExport.NewWriter(terminal.Output);
        IEnumerable<IEnumerable<object?>> lines = rows.Select(row =>
            (IEnumerable<object?>)
                [
                    .. variations.Zip(row.Indices, (variation, index) => variation.Shown(index)),
                    .. figures.Select(figure => row.Figures?[figure]),
                    string.Join(' ', row.Warnings),
                ]
        );
        foreach (
            IEnumerable<object?> line in lines.Prepend([
                .. variations.Select(variation => variation.Heading),
                .. figures,
                "warnings",
            ])
        )
        {
            foreach (object? cell in line)
                csv.WriteField($"{cell}");
            csv.NextRecord();
        }
    }

    private void PrintTable(List<Variation> variations, List<string> figures, List<SweepRow> rows)
    {
        Spectre.Console.Table table = Terminal.NewTable([
            .. variations.Select(variation => variation.Heading),
            .. figures.Select(figure => $"{figure} {Working.UnitOf(figure)}".Trim()),
            "",
        ]);
        List<string> notes = [];
        foreach (SweepRow row in rows)
        {
            if (row.Warnings.Count > 0)
                notes.Add(string.Join(' ', row.Warnings));
            string[] cells =
            [
                .. variations.Zip(row.Indices, (variation, index) => $"{variation.Shown(index):G5}"),
                .. figures.Select(figure => row.Figures?[figure] is { } value ? Working.Figure(value, 5) : "–"),
                row.Warnings.Count > 0 ? $"({notes.Count})" : "",
            ];
            table.AddRow(cells.Select(cell => new Text(cell)));
        }

        terminal.Print(table);
        foreach ((int index, string note) in notes.Index())
            terminal.Error.WriteLine($"({index + 1}) {note}");
    }
}
