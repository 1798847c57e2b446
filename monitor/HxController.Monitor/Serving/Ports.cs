using System.Net;
using System.Net.Sockets;

namespace HxController.Monitor.Serving;

/// <summary>Opens a monitor's listening sockets.</summary>
internal static class Ports
{
    public static int PortOf(Socket socket) => ((IPEndPoint)socket.LocalEndPoint!).Port;

    /// <summary>
    /// Binds before anything else starts, so that a port in use is found out at once and with no race.
    /// </summary>
    public static Socket Listen(ServeSettings settings, int? asked, int usual, string option)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(new IPEndPoint(settings.ListenOn, asked ?? usual));
            socket.Listen(1024);
            return socket;
        }
        catch (SocketException problem)
        {
            socket.Dispose();
            if (asked == null && settings.DemoRigs > 0)
                return Listen(settings, 0, usual, option);
            string cause =
                problem.SocketErrorCode == SocketError.AddressAlreadyInUse
                    ? "is already in use"
                    : $"cannot be opened ({problem.Message})";
            string hint = option == "--mqtt-port" ? ", or use the broker that is there with --broker" : "";
            throw new FailureException($"Port {asked ?? usual} {cause}. Choose another with {option}{hint}.", problem);
        }
    }
}
