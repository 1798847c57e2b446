namespace HxController.Recording.Files;

/// <summary>The folders and files that a user names, or gets by default.</summary>
internal static class UserPaths
{
    public static string DemoFolder => DataFolder(null, "demo");

    public static string DataFolder(string? given, string defaultName = "data")
    {
        if (given is "")
            throw new BadInputException("--data needs a folder.");
        string profile = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        return Path.GetFullPath(given ?? Path.Combine(profile, "HxController", defaultName));
    }

    public static string ExistingFile(string path)
    {
        if (Directory.Exists(path))
            throw new BadInputException($"{path} is a folder, not a file.");
        return File.Exists(path) ? path : throw new BadInputException($"There is no file {path}.");
    }
}
