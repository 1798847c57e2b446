using System.Xml.Linq;
using HxController.Firmware;
using HxController.Guards;
using HxController.SelfTest;

namespace HxController.Tests.SelfTest;

/// <summary>The board's self-test, on .NET.</summary>
public sealed class SelfTestTests
{
    [Fact]
    public void The_self_test_passes_on_dotnet()
    {
        List<string> lines = [];
        var checks = new CheckRunner(lines.Add);
        Program.RunOnAnyRuntime(checks);
        Assert.DoesNotContain(lines, line => line.StartsWith("FAIL", StringComparison.Ordinal));
        Assert.True(checks.Passed >= 29);
    }

    [Fact]
    public void The_self_test_counts_an_exception_as_a_failure()
    {
        var checks = new CheckRunner(_ => { });
        checks.Group("planted", _ => throw new InvalidOperationException());
        Assert.Equal("0 checks passed, 1 failed", checks.Summary);
    }
}
