using System.CommandLine;
using HxController.Monitor.Serving;
using QRCoder;

namespace HxController.Monitor.Access;

internal static class AccessCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<string> data = Options.Data();
        data.Recursive = true;
        Option<int?> port = Options.Whole("--http-port", "The page's port, if not 5080.", 1, 65535);
        Option<bool> tls = Options.Flag("--tls", "The monitor runs with --tls.");
        var show = new Command("show", "Print the operator's and the viewers' links.") { port, tls };
        show.SetAction(parsed =>
        {
            Keyring keyring = Open(parsed.GetValue(data), terminal);
            PrintLinks(
                terminal.Output,
                keyring,
                parsed.GetValue(tls),
                parsed.GetValue(port) ?? ServeSettings.DefaultHttpPort
            );
            terminal.Output.WriteLine(
                $"Rigs with a password: {string.Join(", ", keyring.Rigs.DefaultIfEmpty("none"))}"
            );
        });

        var who = new Argument<string>("WHO") { Description = "operator, viewer, or a rig's name." };
        var revoke = new Command("revoke", "End a link or a rig's password, also on a running monitor.") { who };
        revoke.SetAction(parsed =>
        {
            Open(parsed.GetValue(data), terminal).Revoke(parsed.GetRequiredValue(who));
            terminal.Error.WriteLine("Revoked. 'hxctl access show' prints the present links.");
        });
        return new Command("access", "Show or revoke the secrets that --lan asks for.") { data, show, revoke };
    }

    public static void PrintLinks(TextWriter writer, Keyring keyring, bool tls, int port)
    {
        string viewers = LanAddress.Link(tls, port, keyring.ViewerToken);
        using QRCodeData code = QRCodeGenerator.GenerateQrCode(viewers, QRCodeGenerator.ECCLevel.L);
        using var drawing = new AsciiQRCode(code);
        writer.WriteLine($"Operator, can drive the pumps: {LanAddress.Link(tls, port, keyring.OperatorToken)}");
        writer.WriteLine($"Viewers, read-only:            {viewers}");
        writer.WriteLine(drawing.GetGraphicSmall());
    }

    // Each data folder has its own secrets, and revoking those of the wrong one would only seem to work.
    private static Keyring Open(string? given, Terminal terminal)
    {
        string folder = Options.DataFolder(given),
            demo = Options.DataFolder(null, "demo");
        string others =
            given == null && new Keyring(demo).Exists ? $" The demo has its own: add --data \"{demo}\"." : "";
        var keyring = new Keyring(folder);
        if (!keyring.Exists)
            throw new BadInputException($"{folder} has no secrets yet; hxctl serve --lan makes them.{others}");
        terminal.Error.WriteLine($"These are the secrets of {folder}.{others}");
        return keyring;
    }
}
