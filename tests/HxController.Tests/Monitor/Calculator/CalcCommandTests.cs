using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using HxController.Design;

namespace HxController.Tests.Monitor.Calculator;

/// <summary><c>hxctl calc</c>.</summary>
public sealed class CalcCommandTests
{
    [Fact]
    public async Task Effectiveness_is_printed_in_full_precision()
    {
        JsonNode result = await Hxctl.JsonAsync($"calc effectiveness --arrangement parallel --ntu 1 --cr 1");
        Check.Within((1 - Math.Exp(-2)) / 2, (double)result["effectiveness"]!, 1e-15);
    }

    [Fact]
    public async Task NTU_is_printed_in_full_precision()
    {
        JsonNode result = await Hxctl.JsonAsync($"calc ntu --arrangement counter --effectiveness 0.75 --cr 1");
        Check.Within(3, (double)result["ntu"]!, 1e-15);
    }

    [Fact]
    public async Task An_effectiveness_beyond_the_limit_names_it()
    {
        CommandResult beyond = await Hxctl.RunAsync($"calc ntu --arrangement shell-1 --effectiveness 0.6 --cr 1");
        Assert.Equal(2, beyond.Exit);
        Assert.EndsWith("stays below 0.585786.", beyond.Error.Trim());
    }
}
