using System.CommandLine;
using HxController.Design;
using HxController.Monitor.Cli;
using HxController.Recording.Files;

namespace HxController.Monitor.Calculator;

/// <summary>The exchanger file that rate, size and sweep start from, and the changes that --set makes to it.</summary>
internal sealed class ExchangerFileArguments
{
    public Argument<string> Name { get; } =
        new("FILE") { Description = "An exchanger file, - for standard input, or an example's name." };

    public Option<string[]> Changes { get; } =
        CliOptions.Repeated("--set", "Change an input, as in --set tube.material=steel.", "INPUT=VALUE");

    public ExchangerFile Read(ParseResult parsed)
    {
        var file = ExchangerFile.Parse(TextOf(parsed.GetRequiredValue(Name)));
        foreach (string change in parsed.GetValue(Changes) ?? [])
        {
            if (change.Split('=', 2) is not [var path, var value])
                throw new BadInputException($"--set takes INPUT=VALUE, not '{change}'.");
            file = file.With(path.Trim(), value);
        }

        return file;
    }

    private static string TextOf(string name)
    {
        if (name == ExampleFiles.Measurements && !File.Exists(name))
            throw new BadInputException($"{name} holds measurements; use hxctl analyze {name}.");
        bool isExample = !File.Exists(name) && ExampleFiles.Exchangers.Contains(name);
        return isExample ? ExampleFiles.Text(name) : TextFileReader.ReadSmall(name);
    }
}
