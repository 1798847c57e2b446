using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>The <see cref="RunState"/> in flash.</summary>
internal sealed class RunStateStore(IFileStore files)
{
    private const int Version = 1;

    private readonly RedundantFile file = new(files, "state");

    /// <summary>Where none can be read, it is safe: off, with the valves' position unknown.</summary>
    public RunState Stored { get; private set; } = new(new Setpoints(), valvesAreKnown: false, FaultSet.None);

    public RunStateStore Load()
    {
        TryCatch.Run(() =>
        {
            if (file.Load() is { } bytes)
                Read(JsonReader.Parse(bytes));
        });
        return this;
    }

    public void Save(RunState state)
    {
        Setpoints setpoints = state.Setpoints;
        JsonWriter json = RedundantFile.NewWriter(240).Name("v").Whole(Version).Name("orders").Open('{');
        json.Name("mode").Text(setpoints.Mode.Name()).Name("target").Number(setpoints.Target, 2);
        json.Name("outlet").Text(WireNames.Outlets[(int)setpoints.Outlet]).Name("pump").Text(setpoints.Pump.Name());
        json.Name("arrangement").Text(setpoints.Arrangement == Arrangement.Counter ? "counter" : "parallel");
        json.Name("hotPump").Number(setpoints.HotDuty, 4).Name("coldPump").Number(setpoints.ColdDuty, 4).Close('}');
        json.Name("valvesKnown").Flag(state.ValvesAreKnown);
        StoredFaults.Write(json, state.Latched);
        json.Name("leased").Flag(state.IsLeased).Name("resumes").Whole(state.Resumes).Close('}');
        file.Write(file.AddHeader(json));
        Stored = state;
    }

    // Release 0.1 wrote neither of the last two.
    private void Read(JsonValue json)
    {
        if (json.Find("v")!.Number != Version)
            return;
        Setpoints setpoints = new Setpoints().With(RigCommand.From(json.Find("orders")!));
        FaultSet latched = StoredFaults.Read(json) & Faults.Latching;
        Stored = new RunState(setpoints, json.Find("valvesKnown")!.Flag, latched)
        {
            IsLeased = json.Find("leased") is { Flag: true },
            Resumes = json.Find("resumes") is { } resumes ? (int)resumes.Number : 0,
        };
    }
}
