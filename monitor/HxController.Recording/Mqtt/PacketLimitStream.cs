namespace HxController.Recording.Mqtt;

/// <summary>
/// Follows MQTT's framing as bytes are read, and fails at a packet that announces too great a length, before memory is
/// set aside for it. It also reads ahead, since the broker asks for a header a byte or two at a time.
/// </summary>
internal sealed class PacketLimitStream(Stream inner, SocketReadBatcher? batcher) : Stream
{
    private const int LargestRead = 1 << 16;

    private byte[] ahead = new byte[4096];
    private int start;
    private int end;
    private int bodyLeft;
    private int length;

    // The place of the length's next 7 bits, or null at a packet's type byte.
    private int? shift;

    public override bool CanRead => true;

    public override bool CanWrite => true;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (start == end)
        {
            if (batcher != null)
                await batcher.BeforeReadAsync(end, cancellationToken);

            // Only a client that fills its buffer gets a larger one.
            if (end == ahead.Length && end < LargestRead)
                ahead = new byte[2 * end];
            (start, end) = (0, await inner.ReadAsync(ahead, cancellationToken));
            CheckPacketLengths();
        }

        int count = Math.Min(buffer.Length, end - start);
        ahead.AsSpan(start, count).CopyTo(buffer.Span);
        start += count;
        return count;
    }

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
        inner.WriteAsync(buffer, cancellationToken);

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        inner.WriteAsync(buffer, offset, count, cancellationToken);

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => inner.Write(buffer, offset, count);

    public override void Flush() => inner.Flush();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            inner.Dispose();
        base.Dispose(disposing);
    }

    private void CheckPacketLengths()
    {
        for (int at = 0; at < end; at++)
        {
            if (bodyLeft > 0)
            {
                int skipped = Math.Min(bodyLeft, end - at);
                bodyLeft -= skipped;
                at += skipped - 1;
            }
            else if (shift is { } place)
            {
                TakeLengthByte(ahead[at], place);
            }
            else
            {
                shift = 0;
                length = 0;
            }
        }
    }

    private void TakeLengthByte(byte value, int place)
    {
        length |= (value & 0x7F) << place;
        if (length > InputLimits.PacketBytes || place > 21)
            throw new IOException("The packet is too large.");
        bool isLast = value < 0x80;
        shift = isLast ? null : place + 7;
        bodyLeft = isLast ? length : 0;
    }
}
