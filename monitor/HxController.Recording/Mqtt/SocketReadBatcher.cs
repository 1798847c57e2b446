using System.Net.Sockets;

namespace HxController.Recording.Mqtt;

/// <summary>
/// Lets a burst accumulate between reads. Being woken for each of its packets costs more than storing them does. A
/// client that sends a message at a time is never kept waiting.
/// </summary>
internal sealed class SocketReadBatcher(Socket socket)
{
    private const int SeveralMessages = 2000;
    private const int PauseMilliseconds = 4;
    private const int GatheredBytes = 1 << 18;

    private bool isGathering;

    public async ValueTask BeforeReadAsync(int lastReadBytes, CancellationToken stop)
    {
        if (lastReadBytes >= SeveralMessages && socket.Available < SeveralMessages)
        {
            Gather(true);
            await Task.Delay(PauseMilliseconds, stop);
        }

        if (isGathering && socket.Available == 0)
            Gather(false);
    }

    // Linux then does not wake the reader for fewer bytes, but a read still returns them.
    private void Gather(bool wanted)
    {
        if (wanted != isGathering && OperatingSystem.IsLinux())
            socket.SetSocketOption(
                SocketOptionLevel.Socket,
                SocketOptionName.ReceiveLowWater,
                wanted ? GatheredBytes : 1
            );
        isGathering = wanted;
    }
}
