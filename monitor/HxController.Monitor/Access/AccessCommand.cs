using System.CommandLine;
using HxController.Monitor.Cli;
using HxController.Recording.Access;
using HxController.Recording.Files;
using QRCoder;

namespace HxController.Monitor.Access;

/// <summary><c>hxctl access</c>.</summary>
internal sealed class AccessCommand(Terminal terminal)
{
    private readonly Option<string> data = CliOptions.Data();
    private readonly Option<int?> port = CliOptions.Integer(
        "--http-port",
        "The web page's port, if it is not 5080.",
        1,
        65535
    );
    private readonly Option<bool> tls = CliOptions.Flag("--tls", "Give this if the monitor runs with --tls.");
    private readonly Option<string> publicUrl = CliOptions.PublicUrl();
    private readonly Argument<string> who = new("WHO") { Description = "operator, viewer, or a rig's name." };

    public static void PrintLinks(TextWriter writer, CredentialStore credentials, WebPageAddress page)
    {
        string viewers = page.Link(credentials.ViewerToken);
        using QRCodeData code = QRCodeGenerator.GenerateQrCode(viewers, QRCodeGenerator.ECCLevel.L);
        using var drawing = new AsciiQRCode(code);
        writer.WriteLine($"Operator, can drive the pumps: {page.Link(credentials.OperatorToken)}");
        writer.WriteLine($"Viewers, read-only:            {viewers}");
        writer.WriteLine(drawing.GetGraphicSmall());
    }

    public Command Create()
    {
        data.Recursive = true;
        var show = new Command("show", "Print the operator's and the viewers' links.") { port, tls, publicUrl };
        show.SetAction(Show);
        var revoke = new Command("revoke", "Make a link or a rig's password invalid. The monitor may be running.")
        {
            who,
        };
        revoke.SetAction(Revoke);
        return new Command("access", "Show or revoke the links and passwords that are needed with --lan.")
        {
            data,
            show,
            revoke,
        };
    }

    private void Show(ParseResult parsed)
    {
        CredentialStore credentials = Open(parsed.GetValue(data));
        Uri? proxy = WebPageAddress.ParsePublicUrl(parsed.GetValue(publicUrl));
        PrintLinks(
            terminal.Output,
            credentials,
            new WebPageAddress(parsed.GetValue(tls), parsed.GetValue(port) ?? DefaultPorts.Http, proxy)
        );
        terminal.Output.WriteLine(
            $"Rigs with a password: {string.Join(", ", credentials.Rigs.DefaultIfEmpty("none"))}"
        );
    }

    private void Revoke(ParseResult parsed)
    {
        Open(parsed.GetValue(data)).Revoke(parsed.GetRequiredValue(who));
        terminal.Error.WriteLine("Revoked. 'hxctl access show' prints the links that are now valid.");
    }

    // Each data folder has its own secrets, and revoking those of the wrong one would only seem to work.
    private CredentialStore Open(string? given)
    {
        string folder = UserPaths.DataFolder(given);
        string demo = UserPaths.DemoFolder;
        string others =
            given == null && new CredentialStore(demo).Exists ? $" For the demo's secrets, add --data \"{demo}\"." : "";
        var credentials = new CredentialStore(folder);
        if (!credentials.Exists)
            throw new BadInputException($"{folder} has no secrets yet. Run hxctl serve --lan to create them.{others}");
        terminal.Error.WriteLine($"These are the secrets of {folder}.{others}");
        return credentials;
    }
}
