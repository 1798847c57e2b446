using System.CommandLine;
using HxController.Lab.Wording;
using HxController.Monitor.Cli;
using HxController.Recording.Access;
using HxController.Recording.Files;
using QRCoder;

namespace HxController.Monitor.Access;

/// <summary><c>hxctl access</c>.</summary>
internal sealed class AccessCommand(Terminal terminal)
{
    private readonly Option<string> data = Options.Data();
    private readonly Option<int?> port = Options.Whole("--http-port", "The page's port, if not 5080.", 1, 65535);
    private readonly Option<bool> tls = Options.Flag("--tls", "The monitor runs with --tls.");
    private readonly Option<string> publicUrl = Options.PublicUrl();
    private readonly Argument<string> who = new("WHO") { Description = "operator, viewer, or a rig's name." };

    public static void PrintLinks(TextWriter writer, Keyring keyring, PageAddress page)
    {
        string viewers = page.Link(keyring.ViewerToken);
        using QRCodeData code = QRCodeGenerator.GenerateQrCode(viewers, QRCodeGenerator.ECCLevel.L);
        using var drawing = new AsciiQRCode(code);
        writer.WriteLine($"Operator, can drive the pumps: {page.Link(keyring.OperatorToken)}");
        writer.WriteLine($"Viewers, read-only:            {viewers}");
        writer.WriteLine(drawing.GetGraphicSmall());
    }

    public Command Create()
    {
        data.Recursive = true;
        var show = new Command("show", "Print the operator's and the viewers' links.") { port, tls, publicUrl };
        show.SetAction(Show);
        var revoke = new Command("revoke", "End a link or a rig's password, also on a running monitor.") { who };
        revoke.SetAction(Revoke);
        return new Command("access", "Show or revoke the secrets that --lan asks for.") { data, show, revoke };
    }

    private void Show(ParseResult parsed)
    {
        Keyring keyring = Open(parsed.GetValue(data));
        Uri? proxy = PageAddress.PublicIn(parsed.GetValue(publicUrl));
        PrintLinks(
            terminal.Output,
            keyring,
            new PageAddress(parsed.GetValue(tls), parsed.GetValue(port) ?? UsualPorts.Http, proxy)
        );
        terminal.Output.WriteLine($"Rigs with a password: {string.Join(", ", keyring.Rigs.DefaultIfEmpty("none"))}");
    }

    private void Revoke(ParseResult parsed)
    {
        Open(parsed.GetValue(data)).Revoke(parsed.GetRequiredValue(who));
        terminal.Error.WriteLine("Revoked. 'hxctl access show' prints the present links.");
    }

    // Each data folder has its own secrets, and revoking those of the wrong one would only seem to work.
    private Keyring Open(string? given)
    {
        string folder = UserPaths.DataFolder(given);
        string demo = UserPaths.DemoFolder;
        string others =
            given == null && new Keyring(demo).Exists ? $" The demo has its own: add --data \"{demo}\"." : "";
        var keyring = new Keyring(folder);
        if (!keyring.Exists)
            throw new BadInputException($"{folder} has no secrets yet; hxctl serve --lan makes them.{others}");
        terminal.Error.WriteLine($"These are the secrets of {folder}.{others}");
        return keyring;
    }
}
