using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>The <see cref="RunState"/> in flash.</summary>
internal sealed class RunStateStore(IFileStore files)
{
    private const int Version = 1;

    private readonly TwinFile twin = new(files, "state");

    /// <summary>Where none can be read, it is safe: off, with the valves' position unknown.</summary>
    public RunState Stored { get; private set; } = new(new Orders(), valvesAreKnown: false, FaultSet.None);

    public RunStateStore Load()
    {
        Attempt.Of(() =>
        {
            if (twin.Load() is { } bytes)
                Read(JsonReader.Parse(bytes));
        });
        return this;
    }

    public void Save(RunState state)
    {
        Orders orders = state.Orders;
        JsonWriter json = TwinFile.NewWriter(240).Name("v").Whole(Version).Name("orders").Open('{');
        json.Name("mode").Text(orders.Mode.Name()).Name("target").Number(orders.Target, 2);
        json.Name("outlet").Text(Names.Outlets[(int)orders.Outlet]).Name("pump").Text(orders.Pump.Name());
        json.Name("arrangement").Text(orders.Arrangement == Arrangement.Counter ? "counter" : "parallel");
        json.Name("hotPump").Number(orders.HotDuty, 4).Name("coldPump").Number(orders.ColdDuty, 4).Close('}');
        json.Name("valvesKnown").Flag(state.ValvesAreKnown);
        StoredFaults.Write(json, state.Latched);
        json.Name("leased").Flag(state.IsLeased).Name("resumes").Whole(state.Resumes).Close('}');
        twin.Write(twin.Seal(json));
        Stored = state;
    }

    // Release 0.1 wrote neither of the last two.
    private void Read(JsonValue json)
    {
        if (json.Find("v")!.Number != Version)
            return;
        Orders orders = new Orders().With(RigCommand.From(json.Find("orders")!));
        FaultSet latched = StoredFaults.Read(json) & Faults.Latching;
        Stored = new RunState(orders, json.Find("valvesKnown")!.Flag, latched)
        {
            IsLeased = json.Find("leased") is { Flag: true },
            Resumes = json.Find("resumes") is { } resumes ? (int)resumes.Number : 0,
        };
    }
}
