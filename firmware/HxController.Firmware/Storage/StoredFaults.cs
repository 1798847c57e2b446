using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>
/// The latched faults in the state file. The first faults are the bits of a number, which every release reads. A JSON
/// number holds only 53 bits, so later faults are listed by name.
/// </summary>
internal static class StoredFaults
{
    private const Fault LastInNumber = Fault.ValvesStuck;

    public static void Write(JsonWriter json, FaultSet faults)
    {
        long bits = 0;
        json.Name("latchedNames").Open('[');
        foreach (Fault fault in faults.ToArray())
        {
            if (fault <= LastInNumber)
                bits |= 1L << (int)fault;
            else
                json.Text(Faults.Name(fault));
        }

        json.Close(']').Name("latched").Whole(bits);
    }

    public static FaultSet Read(JsonValue state)
    {
        long bits = (long)state.Find("latched")!.Number;
        FaultSet faults = FaultSet.None;
        for (Fault fault = 0; fault <= LastInNumber; fault++)
            faults = faults.WithIf((bits >> (int)fault & 1) != 0, fault);

        if (state.Find("latchedNames") is { } names)
            for (int place = 0; place < names.Count; place++)
                faults |= Named(names[place].Text);
        return faults;
    }

    // A name from a later release is passed over.
    private static FaultSet Named(string name)
    {
        for (Fault fault = 0; (int)fault < Faults.Count; fault++)
            if (Faults.Name(fault) == name)
                return FaultSet.Of(fault);
        return FaultSet.None;
    }
}
