using System.Runtime.InteropServices;
using HxController.Tables.Points;

namespace HxController.Tables.Logs;

/// <summary>Removes spikes, dropouts and DS18B20 error values from a log.</summary>
internal static class SensorGlitchFilter
{
    /// <summary>°C that Arduino libraries give for a DS18B20 that does not answer.</summary>
    public const double DisconnectedValue = -127;

    // What a DS18B20 holds from power-on until its first conversion.
    private const double PowerOnValue = 85;

    // K. A water temperature cannot jump by this much and return within a row or two.
    private const double SpikeKelvin = 3;
    private const int MaxSpikeRows = 2;
    private const int MaxPowerOnRows = 200;
    private const double FlowTolerance = 0.1;

    // K. A DS18B20 at 9 bits has half of this.
    private const double MaxResolution = 1.01;
    private const int MaxRowsChecked = 20_000;

    /// <summary>Takes out the rows in which a reading jumps away and back, and reports each by its line.</summary>
    public static void Remove(List<MeasurementRow> rows, Action<int, string> report)
    {
        SortedDictionary<int, string> found = [];
        int[] ended = new int[MeasuredSignals.Count];
        Span<MeasurementRow> all = CollectionsMarshal.AsSpan(rows);
        for (int at = 0; at < all.Length; at++)
        {
            if (at > 0 && !Jumps(in all[at - 1], in all[at]))
                continue;
            foreach (Field signal in MeasuredSignals.All)
            {
                // The return from a glitch is not a second glitch.
                if (at > 0 && at <= ended[(int)signal])
                    continue;
                int length = signal.IsFlow() ? DropoutAt(all, at, signal) : LengthAt(all, at, signal);
                for (int row = at; row < at + length; row++)
                    found.TryAdd(
                        all[row].Line,
                        $"{signal.Name()} jumps to {all[row][signal]:0.#} and back, which looks like "
                            + "a sensor error"
                    );
                ended[(int)signal] = length > 0 ? at + length : ended[(int)signal];
            }
        }
        foreach ((int line, string problem) in found)
            report(line, problem);
        if (found.Count > 0)
            rows.RemoveAll(row => found.ContainsKey(row.Line));
    }

    /// <summary>K: the smallest change in any temperature, or 0 if that is too large to be a resolution.</summary>
    public static double ProbeResolution(List<MeasurementRow> rows)
    {
        double least = double.MaxValue;
        for (int at = 1; at < Math.Min(rows.Count, MaxRowsChecked); at++)
            foreach (Field signal in MeasuredSignals.Temperatures)
                if (Math.Abs(rows[at][signal] - rows[at - 1][signal]) is > 1e-6 and var step)
                    least = Math.Min(least, step);
        return least <= MaxResolution ? Math.Round(least, 6) : 0;
    }

    private static bool Jumps(in MeasurementRow before, in MeasurementRow now)
    {
        foreach (Field signal in MeasuredSignals.Temperatures)
            if (Math.Abs(now[signal] - before[signal]) > SpikeKelvin)
                return true;
        return now[Field.HotFlow] == 0 || now[Field.ColdFlow] == 0;
    }

    // A zero between two similar flows is a missed count.
    private static int DropoutAt(Span<MeasurementRow> rows, int at, Field flow)
    {
        if (rows[at][flow] != 0 || at == 0 || at + 1 == rows.Length)
            return 0;
        return Math.Abs(rows[at + 1][flow] - rows[at - 1][flow]) < FlowTolerance * rows[at - 1][flow] ? 1 : 0;
    }

    // How many rows from here on are a glitch.
    private static int LengthAt(Span<MeasurementRow> rows, int at, Field signal)
    {
        double value = rows[at][signal];
        bool isPowerOn = Math.Abs(value - PowerOnValue) < 1e-6;
        if (at == 0 ? !isPowerOn : Math.Abs(value - rows[at - 1][signal]) <= SpikeKelvin)
            return 0;
        int end = at + 1;
        while (
            end < rows.Length
            && end - at <= MaxPowerOnRows
            && Math.Abs(rows[end][signal] - value) <= (isPowerOn ? 1e-6 : SpikeKelvin)
        )
            end++;
        if (isPowerOn)
            return
                end - at > MaxPowerOnRows
                || (end == rows.Length ? at == 0 : Math.Abs(rows[end][signal] - value) <= SpikeKelvin)
                ? 0
                : end - at;
        bool returns = end == rows.Length || Math.Abs(rows[end][signal] - rows[at - 1][signal]) <= SpikeKelvin;
        return returns && end - at <= MaxSpikeRows ? end - at : 0;
    }
}
