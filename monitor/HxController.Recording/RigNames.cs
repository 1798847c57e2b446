namespace HxController.Recording;

/// <summary>Rigs' names, as users give them.</summary>
internal static class RigNames
{
    public static string Checked(string name) =>
        Topics.IsRigName(name)
            ? name
            : throw new BadInputException($"A rig's name is {Topics.RigNameRule}, not '{name}'.");
}
