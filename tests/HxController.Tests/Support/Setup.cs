using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using HxController.Guards;
using Xunit.Sdk;

[assembly: CollectionBehavior(MaxParallelThreads = 2)]
[assembly: BoardArithmetic]

namespace HxController.Tests.Support;

/// <summary>
/// Fails any test in which board code divided by zero or compared a NaN, even where the exception was caught.
/// </summary>
[AttributeUsage(AttributeTargets.Assembly)]
public sealed class BoardArithmeticAttribute : BeforeAfterTestAttribute
{
    public override void After(MethodInfo methodUnderTest) => Assert.Empty(ArithmeticTraps.TakeViolations());
}

/// <summary>For tests that plant a violation, which a test running beside them would be blamed for.</summary>
[CollectionDefinition(nameof(NonParallelTests), DisableParallelization = true)]
public sealed class NonParallelTests;

/// <summary>A test that needs a program. It is skipped visibly where that is missing, but never in CI.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class NeedsAttribute : FactAttribute
{
    public NeedsAttribute(params string[] programs)
    {
        Programs = programs;
        if (
            Environment.GetEnvironmentVariable("CI") != "true"
            && programs.FirstOrDefault(program => InstalledPrograms.Find(program) == null) is { } missing
        )
            Skip = $"{missing} is not installed.";
    }

    public string[] Programs { get; }
}
