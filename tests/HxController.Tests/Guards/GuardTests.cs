using System.Xml.Linq;
using HxController.Control;
using HxController.Firmware;
using HxController.Guards;
using HxController.SelfTest;
using HxController.VirtualRig;

namespace HxController.Tests.Guards;

/// <summary>The checks that stand in for the board's interpreter.</summary>
[Collection(nameof(NonParallelTests))]
public sealed class GuardTests
{
    public static TheoryData<string, string> BoardAssemblies =>
        new()
        {
            { "HxController.Shared.Nano", "HxController.Shared" },
            { "HxController.SelfTest.Nano", "HxController.SelfTest.Nano" },
            { "HxController.StandIns.Nano", "HxController.StandIns.Nano" },
        };

    [Theory]
    [MemberData(nameof(BoardAssemblies))]
    public void Board_code_holds_nothing_that_fails_on_the_interpreter(string project, string assembly) =>
        Assert.True(
            BoardRules.Violations(Repo.Built(project, assembly)) is var found && found.Count == 0,
            string.Join('\n', found)
        );

    [Theory]
    [MemberData(nameof(BoardAssemblies))]
    public void An_assembly_has_no_more_code_than_the_converter_can_address(string project, string assembly) =>
        Assert.InRange(BoardRules.CodeSize(Repo.Built(project, assembly)), 1, 62_000);

    [Theory]
    [InlineData("GenericType`1: generics")]
    [InlineData("GenericMethod: generics")]
    [InlineData("GenericDelegate: generics")]
    [InlineData("SquareArray: an array of several dimensions")]
    [InlineData("IDefaultMethod: a default interface method")]
    [InlineData("EnumText: an enum as text")]
    [InlineData("DoubleText: a double as text")]
    [InlineData("InterpolatedDouble: a double as text")]
    [InlineData("CheckedSum: checked arithmetic")]
    [InlineData("DeepStack: Sum would overrun its stack")]
    [InlineData("StaticOrder: a static initialiser that reads another type's field")]
    [InlineData("IndirectStaticOrder: a static initialiser that reads another type's field")]
    public void Each_rule_fires_on_its_planted_example(string violation) =>
        Assert.Contains("HxController.Planted." + violation, BoardRules.Violations(Repo.Built("HxController.Planted")));

    [Fact]
    public async Task The_real_mscorlib_refuses_what_the_board_lacks()
    {
        using var folder = new TempFolder();
        folder.Write("Planted.cs", "class Planted { double Root(double x) => System.Math.Sqrt(x); }");
        string project = folder.Write(
            "Planted.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><Nullable>enable</Nullable><NuGetAudit>false</NuGetAudit></PropertyGroup>
              <Import Project="{Repo.PathOf("firmware/NanoMscorlib.props")}" />
            </Project>
            """
        );
        using var build = new ChildProcess($"dotnet build {project} --source {folder.Path} --disable-build-servers");
        await build.WaitForOutputAsync("error CS0234: The type or namespace name 'Math'");
    }

    [Fact]
    public void The_tests_run_over_instrumented_board_code()
    {
        Assert.Throws<ArithmeticException>(() => PreciseMath.Clamp(double.NaN, 0, 1));
        Assert.Throws<ArithmeticException>(() => Effectiveness.Counter(-1, 1));
        Assert.Collection(
            ArithmeticTraps.TakeViolations(),
            seen => Assert.StartsWith("a comparison with NaN", seen),
            seen => Assert.StartsWith("a division by zero", seen)
        );
        Assert.All(new[] { typeof(RigFirmware), typeof(Pid), typeof(Sample), typeof(Plant) }, type =>
            Assert.Contains(type.Assembly.GetReferencedAssemblies(), reference =>
                reference.Name == "HxController.Guards"
            )
        );
    }
}
