using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using MQTTnet.Adapter;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Implementations;
using MQTTnet.Server;

namespace HxController.Recording.Mqtt;

/// <summary>
/// Accepts the broker's connections. MQTTnet's own listener can limit neither their number nor a packet's size.
/// </summary>
internal sealed class BrokerListener(Socket listening, X509Certificate2? certificate, TaskSupervisor supervisor)
    : IMqttServerAdapter
{
    private readonly CancellationTokenSource stop = new();
    private int connections;

    public Func<IMqttChannelAdapter, Task>? ClientHandler { get; set; }

    public Task StartAsync(MqttServerOptions options, IMqttNetLogger logger)
    {
        CancellationToken stopping = stop.Token;
        Task Accept() => AcceptAsync(logger, stopping);
        _ = supervisor.RunAsync("The broker's listener", FailurePolicy.RestartThenShutDown, Accept, stopping);
        return Task.CompletedTask;
    }

    public Task StopAsync() => stop.CancelAsync();

    public void Dispose() => stop.Dispose();

    private async Task AcceptAsync(IMqttNetLogger logger, CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                Socket socket = await listening.AcceptAsync(stopping);
                _ = supervisor.RunAsync(
                    "An MQTT connection",
                    FailurePolicy.Report,
                    () => ServeAsync(socket, logger),
                    stopping
                );
            }
            catch (Exception problem)
                when (problem is SocketException or OperationCanceledException or ObjectDisposedException)
            {
                await Task.Delay(50, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private async Task ServeAsync(Socket socket, IMqttNetLogger logger)
    {
        try
        {
            if (Interlocked.Increment(ref connections) > InputLimits.Connections)
                return;
            socket.NoDelay = true;
            EndPoint? local = socket.LocalEndPoint;
            EndPoint? remote = socket.RemoteEndPoint;
            await using Stream stream = await SecureAsync(new NetworkStream(socket, ownsSocket: true));
            // TLS may need more bytes than have come, and must then be woken for them.
            SocketReadBatcher? batcher = certificate == null ? new SocketReadBatcher(socket) : null;
            var channel = new MqttTcpChannel(new PacketLimitStream(stream, batcher), local, remote, null);
            using var adapter = new CleanSessionAdapter(channel, logger);
            await ClientHandler!(adapter);
        }
        catch (Exception problem)
            when (problem
                    is IOException
                        or SocketException
                        or AuthenticationException
                        or OperationCanceledException
                        or ObjectDisposedException
            )
        {
            // A broken connection affects only its own client.
        }
        finally
        {
            Interlocked.Decrement(ref connections);
            socket.Dispose();
        }
    }

    private async Task<Stream> SecureAsync(NetworkStream plain)
    {
        if (certificate == null)
            return plain;
        var secure = new SslStream(plain);
        using var timeout = new CancellationTokenSource(TimeSpan.FromSeconds(20));
        await secure.AuthenticateAsServerAsync(
            new SslServerAuthenticationOptions { ServerCertificate = certificate },
            timeout.Token
        );
        return secure;
    }
}
