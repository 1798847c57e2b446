using System.Text;
using ClosedXML.Excel;

namespace HxController.TestKit;

/// <summary>Known runs, written down in a random mixture of the ways in which people write them.</summary>
internal sealed class RandomTable
{
    // Hot, cold, in, out, temperature, flow, parallel, counter, run and mean.
    private static readonly string[][] Languages =
    [
        ["Hot", "Cold", "inlet", "outlet", "Temperature", "Flow rate", "Co-current", "Counterflow", "Run", "Average"],
        [
            "Warmwasser",
            "Kaltwasser",
            "Eintritt",
            "Austritt",
            "Temperatur",
            "Volumenstrom",
            "Gleichstrom",
            "Gegenstrom",
            "Versuch",
            "Mittelwert",
        ],
        [
            "eau chaude",
            "eau froide",
            "entrée",
            "sortie",
            "Température",
            "Débit",
            "Co-courant",
            "Contre-courant",
            "Essai",
            "Moyenne",
        ],
        [
            "caliente",
            "fría",
            "entrada",
            "salida",
            "Temperatura",
            "Caudal",
            "Flujo paralelo",
            "Contracorriente",
            "Ensayo",
            "Promedio",
        ],
        ["quente", "fria", "entrada", "saída", "Temperatura", "Vazão", "Paralelo", "Contracorrente", "Ensaio", "Média"],
        [
            "calda",
            "fredda",
            "ingresso",
            "uscita",
            "Temperatura",
            "Portata",
            "Equicorrente",
            "Controcorrente",
            "Prova",
            "Media",
        ],
    ];

    private static readonly (string Name, double PerLitreAMinute, string Format)[] FlowUnits =
    [
        ("L/min", 1, "0.000"),
        ("l/h", 60, "0.0"),
        ("mL/min", 1000, "#,0"),
        ("m³/h", 0.06, "0.0000"),
        ("gal/h", 15.8503, "0.00"),
        ("kg/h", 0.06, "0.0"),
    ];

    private readonly Random random;
    private readonly string[] words;
    private readonly string degrees;
    private readonly (string Name, double PerLitreAMinute, string Format) flowUnit;
    private readonly bool hasCommas;
    private readonly bool hasTolerances;
    private readonly HeaderStyle style;
    private readonly Labelling labelling;

    public RandomTable(int seed)
    {
        random = new Random(seed);
        (words, degrees, flowUnit) = (Pick(Languages), Pick("°C", "°F", "K"), Pick(FlowUnits));
        (hasCommas, hasTolerances) = (Pick(true, false), Pick(true, false, false));
        (style, labelling, Flows) = (
            Pick(Enum.GetValues<HeaderStyle>()),
            Pick(Enum.GetValues<Labelling>()),
            Pick(Enum.GetValues<FlowSource>())
        );
        int count = random.Next(1, 6);
        int parallel = labelling == Labelling.Title ? Pick(0, count) : random.Next(count + 1);
        Runs = [.. Enumerable.Range(0, count).Select(at => Draw(isCounter: at >= parallel))];
        if (Flows == FlowSource.Stated)
            Runs = Runs.ConvertAll(run =>
                run with
                {
                    HotFlow = Runs[0].HotFlow,
                    ColdFlow = Runs[0].ColdFlow,
                    Ua = Runs[0].Ua,
                }
            );
    }

    internal enum FlowSource
    {
        Columns,
        Stated,
        Jug,
        HotOnly,
        None,
    }

    private enum HeaderStyle
    {
        Bracketed,
        Tagged,
        Suffixed,
        UnitsBelow,
        UnitsAbove,
        TwoRows,
        UnitsInCells,
    }

    private enum Labelling
    {
        Column,
        Sparse,
        Names,
        Sections,
        Title,
    }

    public List<KnownRun> Runs { get; }

    public FlowSource Flows { get; }

    /// <summary>Gives the table as text, for a failure's message.</summary>
    public string Save(string path)
    {
        List<string[]> rows = [.. Preamble(), .. Arranged()];
        string separator = hasCommas ? Pick(";", "\t") : Pick(",", ";", "\t");
        string Quoted(string cell) => cell.Contains(separator) ? $"\"{cell}\"" : cell;
        string text = string.Join(Pick("\n", "\r\n"), rows.Select(row => string.Join(separator, row.Select(Quoted))));
        if (random.Next(8) > 0)
        {
            File.WriteAllText(path, text, Pick(Encoding.UTF8, Encoding.Unicode, Encoding.Latin1));
            return text;
        }
        using var book = new XLWorkbook();
        book.AddWorksheet("Data").Cell(Pick(1, 3), Pick(1, 2)).InsertData(rows);
        using FileStream file = File.Create(path);
        book.SaveAs(file);
        return "(xlsx)\n" + text;
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private KnownRun Draw(bool isCounter)
    {
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        (double hot, double cold) = (Between(0.8, 6), Between(0.8, 6));
        return new KnownRun(
            isCounter,
            Between(45, 80),
            Between(8, 25),
            hot,
            cold,
            Ua: 70 * Math.Min(hot, cold) * Between(0.3, 1.2)
        );
    }

    private string ArrangementOf(KnownRun run) => words[run.IsCounter ? 7 : 6];

    private string Number(double value, string format)
    {
        string text = value.ToString(format, System.Globalization.CultureInfo.InvariantCulture);
        return hasCommas ? text.Replace(',', '_').Replace('.', ',').Replace('_', '.') : text;
    }

    private string FlowOf(double litres, double inlet) =>
        Number(
            litres * flowUnit.PerLitreAMinute * (flowUnit.Name == "kg/h" ? KnownRun.Density(inlet) : 1),
            flowUnit.Format
        );

    private IEnumerable<string[]> Preamble()
    {
        if (Pick(true, false))
            yield return ["Lab 3", "12/03/2025"];
        if (labelling == Labelling.Title)
            yield return [$"HX-2: {ArrangementOf(Runs[0])}"];
        if (Flows == FlowSource.Stated)
        {
            // At one mass flow, warmer water would be more litres.
            (string unit, double scale) = Pick(("L/min", 1.0), ("l/h", 60.0));
            yield return [$"{words[5]} {words[0]} ({unit})", Number(Runs[0].HotFlow * scale, "0.00")];
            yield return [$"{words[5]} {words[1]}: {Number(Runs[0].ColdFlow * scale, "0.00")} {unit}"];
        }
        if (Pick(true, false))
            yield return [""];
    }

    private List<Column> Columns()
    {
        List<Column> columns = [];
        for (int side = 0; side < 2; side++)
        {
            (string stream, int inlet) = (words[side], 2 * side);
            double Flow(KnownRun run) => inlet == 0 ? run.HotFlow : run.ColdFlow;
            columns.Add(new(stream, words[4], words[2], degrees, run => Degrees(run.Temperatures[inlet])));
            columns.Add(new(stream, words[4], words[3], degrees, run => Degrees(run.Temperatures[inlet + 1])));
            if (Flows == FlowSource.Columns || (Flows == FlowSource.HotOnly && side == 0))
                columns.Add(
                    new(stream, words[5], "", flowUnit.Name, run => FlowOf(Flow(run), run.Temperatures[inlet]))
                );
            if (Flows == FlowSource.Jug)
                columns.AddRange(
                    new Column(stream, "Volume", "", "mL", _ => "500"),
                    new Column(stream, "Time", "", "s", run => Number(30 / Flow(run), "0.00"))
                );
        }
        return style == HeaderStyle.TwoRows ? columns : [.. columns.OrderBy(_ => random.Next())];
    }

    private string Degrees(double celsius) =>
        Number(
            degrees switch
            {
                "K" => celsius + 273.15,
                "°F" => celsius * 1.8 + 32,
                _ => celsius,
            },
            "0.00"
        ) + (hasTolerances ? " ± " + Number(0.1, "0.0") : "");

    private string[] HeadingsOf(Column column, int index, bool startsStream)
    {
        string name = $"{column.Quantity} {column.End} {column.Stream}";
        return style switch
        {
            HeaderStyle.Bracketed => [$"{name} ({column.Unit})"],
            HeaderStyle.Tagged => [$"TI-{101 + index} {name} [{column.Unit}]"],
            HeaderStyle.Suffixed => [$"{name} / {column.Unit}"],
            HeaderStyle.UnitsBelow => [name, column.Unit],
            HeaderStyle.UnitsAbove => [$"{column.Quantity} ({column.Unit})", $"{column.Stream} {column.End}"],
            HeaderStyle.TwoRows =>
            [
                startsStream ? column.Stream : "",
                $"{column.Quantity} {column.End} ({column.Unit})",
            ],
            _ => [name],
        };
    }

    private List<string[]> Arranged()
    {
        List<Column> columns = Columns();
        string[][] headings =
        [
            .. columns.Select(
                (column, at) => HeadingsOf(column, at, at == 0 || columns[at - 1].Stream != column.Stream)
            ),
        ];
        List<string[]> rows =
        [
            .. Enumerable
                .Range(0, headings[0].Length)
                .Select(line =>
                    (string[])[line == 0 ? words[8] : "", "", .. headings.Select(heading => heading[line])]
                ),
        ];
        string[] CellsOf(KnownRun run) =>
            [
                .. columns.Select(column =>
                    column.Cell(run) + (style == HeaderStyle.UnitsInCells ? " " + column.Unit : "")
                ),
            ];
        foreach ((int at, KnownRun run) in Runs.Index())
        {
            bool isFirst = at == 0 || Runs[at - 1].IsCounter != run.IsCounter;
            if (labelling == Labelling.Sections && isFirst)
                rows.Add([ArrangementOf(run)]);
            string name = labelling == Labelling.Names ? $"{ArrangementOf(run)} {at + 1}" : $"{at + 1}";
            bool isLabelled = labelling == Labelling.Column || (labelling == Labelling.Sparse && isFirst);
            rows.Add([name, isLabelled ? ArrangementOf(run) : "", .. CellsOf(run)]);
        }
        if (Pick(true, false, false))
            rows.Add([words[9], "", .. CellsOf(Runs[0] with { HotIn = 58 })]);
        if (labelling != Labelling.Sections && Pick(true, false, false))
            return [.. Enumerable.Range(0, rows[0].Length).Select(column => rows.Select(row => row[column]).ToArray())];
        if (Pick(true, false, false))
            rows[^1] = [.. rows[^1], "", "Room", "21"];
        return rows;
    }

    private sealed record Column(string Stream, string Quantity, string End, string Unit, Func<KnownRun, string> Cell);
}
