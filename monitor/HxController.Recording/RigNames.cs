namespace HxController.Recording;

/// <summary>Rigs' names, as users give them.</summary>
internal static class RigNames
{
    /// <summary>A second board that calls itself bench is kept as bench~2. No rig can choose such a name.</summary>
    public const char DuplicateSeparator = '~';

    /// <summary>The name in a rig's topics.</summary>
    public static string AsSent(string name) =>
        name.IndexOf(DuplicateSeparator, StringComparison.Ordinal) is > 0 and var mark ? name[..mark] : name;

    public static string Checked(string name) =>
        Topics.IsRigName(name)
            ? name
            : throw new BadInputException($"A rig's name is {Topics.RigNameRule}, not '{name}'.");
}
