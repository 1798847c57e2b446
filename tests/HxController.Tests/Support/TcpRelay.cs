using System.Net;
using System.Net.Sockets;

namespace HxController.Tests.Support;

/// <summary>A TCP relay whose present connections can be closed, or left open and deaf.</summary>
internal sealed class TcpRelay : IDisposable
{
    private readonly TcpListener listener;
    private readonly List<TcpClient> ends = [];
    private int ignoredUpTo;

    public TcpRelay(int from, int to)
    {
        listener = new TcpListener(IPAddress.Loopback, from);
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                TcpClient near = await listener.AcceptTcpClientAsync();
                TcpClient far = new();
                await far.ConnectAsync(IPAddress.Loopback, to);
                lock (ends)
                    ends.AddRange([near, far]);
                int number = ++Connections;
                _ = Task.WhenAll(PassAsync(near, far, number), PassAsync(far, near, number));
            }
        });
    }

    public int Connections { get; private set; }

    public void Break(bool silently)
    {
        ignoredUpTo = Connections;
        lock (ends)
            ends.FindAll(_ => !silently).ForEach(end => end.Dispose());
    }

    public void Dispose()
    {
        listener.Dispose();
        Break(silently: false);
    }

    private async Task PassAsync(TcpClient from, TcpClient to, int number)
    {
        byte[] buffer = new byte[8192];
        while (await from.GetStream().ReadAsync(buffer) is > 0 and var count)
            if (number > ignoredUpTo)
                await to.GetStream().WriteAsync(buffer.AsMemory(0, count));
    }
}
