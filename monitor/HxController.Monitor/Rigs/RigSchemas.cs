using HxController.Monitor.Web;
using HxController.Recording.Samples;
using Microsoft.OpenApi;
using static HxController.Monitor.Web.JsonSchemas;

namespace HxController.Monitor.Rigs;

/// <summary>The shapes of docs/protocol.md, for OpenAPI.</summary>
internal static class RigSchemas
{
    public static OpenApiSchema Rigs() =>
        ListOf(
            Members(
                ("rig", Text()),
                ("online", Flag()),
                ("stale", Flag()),
                ("sample", Sample().OrNull()),
                ("info", Members().OrNull())
            )
        );

    public static OpenApiSchema Samples() => ListOf(Sample());

    public static OpenApiSchema Reply() => Members(("id", Text().OrNull()), ("ok", Flag()), ("error", Text()));

    public static OpenApiSchema Command() =>
        Members(
            ("id", Text()),
            ("mode", OneOf(WireNames.Modes)),
            ("outlet", OneOf(WireNames.Outlets)),
            ("pump", OneOf(WireNames.Pumps)),
            ("arrangement", OneOf(WireNames.Arrangements)),
            ("target", Number()),
            ("hotPump", Number()),
            ("coldPump", Number()),
            ("clearFaults", Flag()),
            ("restart", Flag()),
            ("autotune", Flag()),
            ("nameProbe", OneOf(Enum.GetValues<ProbeRole>().Select(role => role.Name()))),
            ("settings", Members()),
            ("lease", Number()),
            ("notAfter", ListOf(Integer()))
        );

    private static OpenApiSchema Sample() =>
        Members([
            ("time", Time()),
            ("v", Integer()),
            ("boot", Integer()),
            ("seq", Integer()),
            ("uptime", Number()),
            ("simulated", Flag().OrNull()),
            .. Fields.AllNames().Select(name => (name, Number().OrNull())),
            .. SampleRecord.TextNames.Select(name => (name, Text().OrNull())),
            ("steady", Flag().OrNull()),
            ("doubtful", Flag().OrNull()),
            ("flowsEstimated", Flag().OrNull()),
            ("faults", ListOf(Text()).OrNull()),
        ]);
}
