using System;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// What must outlast a restart besides the settings: the orders, the valves' position and the latched faults.
/// </summary>
internal sealed class RunStateStore(IFileStore files)
{
    private const int Version = 1;

    private readonly TwinFile twin = new(files, "state");

    public Orders Orders { get; private set; } = new();

    public bool ValvesAreKnown { get; private set; }

    public long Latched { get; private set; }

    public RunStateStore Load()
    {
        try
        {
            if (twin.Load() is not { } bytes)
                return this;
            JsonValue json = JsonReader.Parse(bytes);
            if (json.Find("v")!.Number != Version)
                return this;
            Orders = new Orders().With(RigCommand.From(json.Find("orders")!));
            ValvesAreKnown = json.Find("valvesKnown")!.Flag;
            Latched = (long)json.Find("latched")!.Number & Faults.Latching;
        }
        catch (Exception)
        {
            // The defaults are safe: off, with the valves' position unknown.
            Orders = new Orders();
        }

        return this;
    }

    public bool Holds(Orders orders, bool valvesAreKnown, long latched) =>
        orders == Orders && valvesAreKnown == ValvesAreKnown && latched == Latched;

    public void Save(Orders orders, bool valvesAreKnown, long latched)
    {
        JsonWriter json = TwinFile.NewWriter(200).Name("v").Whole(Version).Name("orders").Open('{');
        json.Name("mode").Text(orders.Mode.Name()).Name("target").Number(orders.Target, 2);
        json.Name("outlet").Text(Names.Outlets[(int)orders.Outlet]).Name("pump").Text(orders.Pump.Name());
        json.Name("arrangement").Text(orders.Arrangement == Arrangement.Counter ? "counter" : "parallel");
        json.Name("hotPump").Number(orders.HotDuty, 4).Name("coldPump").Number(orders.ColdDuty, 4).Close('}');
        json.Name("valvesKnown").Flag(valvesAreKnown).Name("latched").Whole(latched).Close('}');
        twin.Write(twin.Seal(json));
        Orders = orders;
        ValvesAreKnown = valvesAreKnown;
        Latched = latched;
    }
}
