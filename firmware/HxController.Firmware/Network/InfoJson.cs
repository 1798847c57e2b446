using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>What a board says of itself.</summary>
internal static class InfoJson
{
    private const string FirmwareVersion = "0.3.0";

    /// <summary>For the info topic.</summary>
    public static byte[] Write(HostServices host, RigStatus status, bool simulated)
    {
        JsonWriter json = new JsonWriter(160 + status.Settings.RoughJsonLength)
            .Name("v")
            .Whole(1)
            .Name("simulated")
            .Flag(simulated);
        WriteBoard(json, host, status);
        json.Name("autotune").Text(status.AutotuneResult).Name("settings").Open('{');
        status.Settings.Visit(new SettingsWriter(json, withSecrets: false));
        return json.Close('}').Finish();
    }

    /// <summary>It has no seq, so monitors that do not know it pass it over.</summary>
    public static JsonWriter ForUsb(HostServices host, RigStatus status)
    {
        JsonWriter json = new JsonWriter(256).Name("info").Open('{');
        WriteBoard(json, host, status);
        return json.Name("networkProblem").Text(status.NetworkProblem).Close('}').Close('}');
    }

    private static void WriteBoard(JsonWriter json, HostServices host, RigStatus status)
    {
        json.Name("firmware").Text(FirmwareVersion).Name("runtime").Text(host.Runtime);
        json.Name("totalHeap");
        if (host.Heap is { } heap)
            json.Whole(heap.Total);
        else
            json.Text(null);
        json.Name("wifiSignal");
        if (host.Mqtt is { Signal: { IsKnown: true } signal })
            json.Number(signal.Value, 0);
        else
            json.Text(null);
        json.Name("lastFailure").Text(status.LastFailure);
    }
}
