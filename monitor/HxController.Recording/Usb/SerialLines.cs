using System.IO.Ports;

namespace HxController.Recording.Usb;

/// <summary>Reads the lines that a board prints on its USB port, and waits for the port whenever it goes.</summary>
internal sealed class SerialLines(string port, int baud, Action<byte[]> take, TextWriter messages)
{
    private const int MostQuietReads = 30;
    private const int PatientReads = 4;

    private readonly News news = new(messages);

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
            catch (Exception problem) when (IsPortTrouble(problem))
            {
                if (!stop.IsCancellationRequested)
                    news.Say($"Waiting for {port}: {(IsGone ? "it is not plugged in." : problem.Message)}");
            }

            await Task.Delay(500, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private bool IsGone => !OperatingSystem.IsWindows() && !File.Exists(port);

    private static bool IsPortTrouble(Exception problem) =>
        problem
            is IOException
                or UnauthorizedAccessException
                or InvalidOperationException
                or ArgumentException
                or OperationCanceledException;

    private async Task ListenAsync(CancellationToken stop)
    {
        // DTR and RTS stay low, since together they are the board's reset.
        using var serial = new SerialPort(port, baud)
        {
            ReadTimeout = 500,
            DtrEnable = false,
            RtsEnable = false,
        };
        serial.Open();
        WasOpened = true;
        news.Say($"Reading {port} at {baud} baud.");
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
                    else if (line.Count <= Limits.MessageBytes)
                        line.Add(value);
                }
            }
            catch (TimeoutException)
            {
                // Noise at another speed may hold no line's end.
                if (quiet == PatientReads)
                    TakeLine(line);

                // Unplugged and plugged in again between two looks, the old handle is merely silent.
                if (IsGone)
                    throw new IOException("It is gone.");
                if (++quiet == MostQuietReads)
                    return;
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
