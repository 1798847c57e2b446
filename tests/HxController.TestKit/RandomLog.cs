using System.Text;

namespace HxController.TestKit;

/// <summary>A known run as a hobby logger writes it, with a random resolution, glitches, thermostat and format.</summary>
internal static class RandomLog
{
    private const string Header = "hot in,hot out,cold in,cold out,hot flow,cold flow\n";

    public static string Write(KnownRun run, Random random)
    {
        double Pick(params double[] choices) => choices[random.Next(choices.Length)];
        (double step, double swing, double period, double glitches) = (
            Pick(0.0625, 0.25, 0.5),
            Pick(0, 0, 0.6, 1.5),
            Pick(80, 200),
            Pick(0, 0.04)
        );
        (bool isSerial, bool warmsUp) = (Pick(0, 1) == 1, Pick(0, 1) == 1);
        string[] names = ["time", .. Header.Trim().Split(',')];
        var log = new StringBuilder(isSerial ? "Starting\n" : "time," + Header);
        for (int second = 0; second < 1200; second += 2)
        {
            double cycle = swing * (4 * Math.Abs(second / period % 1 - 0.5) - 1);
            KnownRun now = run with { HotIn = run.HotIn + cycle - (warmsUp ? 25 * Math.Exp(-second / 20.0) : 0) };
            string Read(double celsius) =>
                $"{(random.NextDouble() < glitches / 4 ? Pick(-127, 85) : Math.Round((celsius + 0.06 * (random.NextDouble() - 0.5)) / step) * step):0.00}";
            string[] cells = [$"{second / 60:00}:{second % 60:00}", .. now.Temperatures.Select(Read), "2.00", "1.50"];
            log.AppendJoin(isSerial ? ' ' : ',', isSerial ? names.Zip(cells, (name, cell) => $"{name}={cell}") : cells)
                .Append('\n');
        }
        return log.ToString();
    }
}
