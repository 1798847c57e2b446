using System.Net;
using System.Net.Sockets;

namespace HxController.Monitor.Serving;

/// <summary>
/// One port that a monitor listens on, by IPv4 and on IPv6's loopback. It is bound before anything else starts, so that
/// a port in use is found out at once and with no race.
/// </summary>
internal sealed class ListeningPort(List<Socket> sockets) : IDisposable
{
    public IReadOnlyList<Socket> Sockets => sockets;

    public int Number => ((IPEndPoint)sockets[0].LocalEndPoint!).Port;

    public static ListeningPort Listen(ServeSettings settings, int? asked, int defaultPort, string option)
    {
        List<Socket> sockets = [];
        var port = new ListeningPort(sockets);
        try
        {
            sockets.Add(Bind(settings.ListenOn, asked ?? defaultPort));
            if (OnIPv6Loopback(port.Number) is { } second)
                sockets.Add(second);
            return port;
        }
        catch (SocketException problem)
        {
            bool isFreeOnlyByIPv4 = asked == 0 && sockets.Count > 0;
            port.Dispose();
            if (isFreeOnlyByIPv4 || (asked == null && settings.TakesAnyPort))
                return Listen(settings, 0, defaultPort, option);

            string cause =
                problem.SocketErrorCode == SocketError.AddressAlreadyInUse
                    ? "is already in use"
                    : $"cannot be opened ({problem.Message})";
            string hint = option == "--mqtt-port" ? ", or use the broker that is there with --broker" : "";
            throw new FailureException(
                $"Port {asked ?? defaultPort} {cause}. Choose another with {option}{hint}.",
                problem
            );
        }
    }

    public void Dispose() => sockets.ForEach(socket => socket.Dispose());

    // Null on a computer that has no IPv6. Another program there would answer for localhost, so that is a failure.
    private static Socket? OnIPv6Loopback(int port)
    {
        try
        {
            return Bind(IPAddress.IPv6Loopback, port);
        }
        catch (SocketException problem) when (problem.SocketErrorCode != SocketError.AddressAlreadyInUse)
        {
            return null;
        }
    }

    private static Socket Bind(IPAddress address, int port)
    {
        var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(new IPEndPoint(address, port));
            socket.Listen(1024);
            return socket;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
