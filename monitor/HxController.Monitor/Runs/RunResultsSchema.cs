using HxController.Lab.Analysis;
using HxController.Monitor.Web;
using HxController.Tables.Points;
using Microsoft.OpenApi;
using static HxController.Monitor.Web.JsonSchemas;

namespace HxController.Monitor.Runs;

/// <summary>The shape of a run's results, for OpenAPI.</summary>
internal static class RunResultsSchema
{
    public static OpenApiSchema Results() =>
        Members(
            ("name", Text()),
            ("notes", Text()),
            ("kind", Text()),
            ("simulated", Flag()),
            ("basis", Text()),
            ("runs", ListOf(Point())),
            ("comparison", Comparison().OrNull()),
            ("step", Step().OrNull()),
            ("conclusion", ListOf(Text())),
            ("guesses", ListOf(Text())),
            ("assumptions", ListOf(Text())),
            ("warnings", ListOf(Text()))
        );

    private static OpenApiSchema Comparison() =>
        Members(
            ("verdict", Text()),
            ("winner", Text().OrNull()),
            ("lead", Number()),
            ("interval", Number()),
            ("pairs", Integer())
        );

    private static OpenApiSchema Step()
    {
        OpenApiSchema tuning = Members(
            ("rule", Text()),
            ("character", Text()),
            ("kp", Number()),
            ("ki", Number()),
            ("kd", Number())
        );
        return Members(
            ("gain", Number()),
            ("lag", Number()),
            ("delay", Number()),
            ("residual", Number()),
            ("tunings", ListOf(tuning))
        );
    }

    private static OpenApiSchema Point() =>
        Members([
            ("name", Text()),
            ("arrangement", Text()),
            ("arrangementAssumed", Flag()),
            ("hotFluid", Text()),
            ("coldFluid", Text()),
            ("f", Number().OrNull()),
            ("samples", Integer()),
            .. MeasuredSignals.All.Select(signal => (signal.Name(), Number().OrNull())),
            .. Figures(),
            ("impliedHotFlow", Number()),
            ("impliedColdFlow", Number()),
            ("intervals", Members(Figures())),
            ("warnings", ListOf(Text())),
        ]);

    private static IEnumerable<(string, OpenApiSchema)> Figures() =>
        PointAnalysis.Columns.Select(column => (column.Name, Number().OrNull()));
}
