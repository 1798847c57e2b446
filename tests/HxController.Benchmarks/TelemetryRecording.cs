using System.Text;
using HxController.Simulation.Benchmark;
using HxController.VirtualRig;

namespace HxController.Benchmarks;

/// <summary>
/// An hour of the virtual rig under control, with a new target each ten minutes, to be published over and over.
/// </summary>
internal static class TelemetryRecording
{
    private const int Seconds = 3600;
    private const int SecondsPerTarget = 600;

    // Each sample's JSON from its first reading on.
    private static readonly string[] Readings = Record();

    public static byte[] Payload(int seq) =>
        Encoding.ASCII.GetBytes($$"""{"v":1,"boot":1,"seq":{{seq}},"uptime":{{seq + 1}},{{Readings[seq % Seconds]}}""");

    private static string[] Record()
    {
        var rig = new SimulatedRig(new RigSettings(), new VirtualBench(new RigSettings(), AsBuiltRig.Ideal(), 1));
        string[] readings = new string[Seconds];
        for (int second = 0; second < Seconds; second++)
        {
            if (second % SecondsPerTarget == 0)
                rig.Submit($$"""{"mode":"auto","target":{{36 + second / SecondsPerTarget}}}""");
            rig.Step();
            string json = Encoding.ASCII.GetString(new SampleJson().Write(rig.Sample, 0, 0).ToArray());
            readings[second] = json[json.IndexOf("\"hotIn\"", StringComparison.Ordinal)..];
        }

        return readings;
    }
}
