using System.IO.Ports;

namespace HxController.Recording.Usb;

/// <summary>Reads the lines that a board prints on its USB port, and waits for the port whenever it goes.</summary>
internal sealed class SerialLineReader(string port, int baud, Action<byte[]> take, TextWriter messages)
{
    private const int TimeoutsToEndLine = 4;

    private readonly DeduplicatingLogger log = new(messages);

    /// <summary>Whether the port could be opened at any time.</summary>
    public bool WasOpened { get; private set; }

    public async Task RunAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                await ListenAsync(stop);
            }
            catch (Exception problem) when (IsPortError(problem))
            {
                if (!stop.IsCancellationRequested)
                    log.WriteLine($"Waiting for {port}: {(IsUnplugged ? "it is not plugged in." : problem.Message)}");
            }

            await Task.Delay(500, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private bool IsUnplugged => !OperatingSystem.IsWindows() && !File.Exists(port);

    private static bool IsPortError(Exception problem) =>
        problem
            is IOException
                or UnauthorizedAccessException
                or InvalidOperationException
                or ArgumentException
                or OperationCanceledException;

    // A board is reset while RTS is raised and DTR is not. Windows opens a port with both low. Unix raises both, and
    // .NET would then lower DTR first; so there they are left raised, and lowered in the other order.
    private static void OpenWithoutReset(SerialPort serial)
    {
        serial.DtrEnable = serial.RtsEnable = !OperatingSystem.IsWindows();
        try
        {
            serial.Open();
        }
        catch (IOException) when (serial.DtrEnable)
        {
            // A virtual port has no such lines to raise.
            serial.DtrEnable = serial.RtsEnable = false;
            serial.Open();
            return;
        }

        if (OperatingSystem.IsWindows())
            return;
        serial.RtsEnable = false;
        serial.DtrEnable = false;
    }

    private async Task ListenAsync(CancellationToken stop)
    {
        using var serial = new SerialPort(port, baud) { ReadTimeout = 500 };
        OpenWithoutReset(serial);

        WasOpened = true;
        log.WriteLine($"Reading {port} at {baud} baud.");
        await Task.Factory.StartNew(
            () => Read(serial, stop),
            stop,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    private void Read(SerialPort serial, CancellationToken stop)
    {
        byte[] chunk = new byte[4096];
        List<byte> line = [];
        int quiet = 0;
        while (!stop.IsCancellationRequested)
        {
            try
            {
                int count = serial.Read(chunk, 0, chunk.Length);
                if (count == 0)
                    return;
                quiet = 0;
                foreach (byte value in chunk.AsSpan(0, count))
                {
                    if (value is (byte)'\n' or (byte)'\r')
                        TakeLine(line);
                    else if (line.Count <= InputLimits.MessageBytes)
                        line.Add(value);
                }
            }
            catch (TimeoutException)
            {
                // Noise at another speed may hold no line's end.
                if (++quiet == TimeoutsToEndLine)
                    TakeLine(line);

                // A silent port is not opened again, which could reset the board. The handle of one that was unplugged
                // fails.
                if (IsUnplugged || serial.BytesToRead < 0)
                    throw new IOException("It was unplugged.");
            }
        }
    }

    private void TakeLine(List<byte> line)
    {
        if (line.Count > 0)
            take([.. line]);
        line.Clear();
    }
}
