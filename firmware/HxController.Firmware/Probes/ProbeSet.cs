using System;
using System.Collections;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>The probes on the bus: four with roles, tied to their ROM codes, and any that have none yet.</summary>
internal sealed class ProbeSet(IOneWire bus)
{
    private const long ConversionMilliseconds = 750;
    private const long SearchMilliseconds = 5000;
    private const int MostProbes = 12;

    private readonly Ds18b20?[] byRole = new Ds18b20?[4];
    private readonly ArrayList all = new();

    // Only an idle rig has one, to spare the heap.
    private WarmedProbeFinder? finder;
    private long convertedAt = -ConversionMilliseconds;
    private long searchedAt;
    private FaultSet unassigned = FaultSet.None;
    private bool converting;
    private bool isAnyFailing;

    /// <summary>The ROM code of the probe that someone is warming, or null.</summary>
    public string? Warmed => finder?.Warmed?.Rom;

    public FaultSet Faults { get; private set; } = FaultSet.None;

    /// <summary>Takes ROM codes by role, empty where none is named. A role that the rig lacks takes none.</summary>
    public void Assign(string[] roms, RigSettings settings)
    {
        unassigned = FaultSet.None;
        for (ProbeRole role = 0; (int)role < Sides.RoleCount; role++)
        {
            string rom = roms[(int)role];
            bool isFitted = settings.HasProbe(role);
            byRole[(int)role] = isFitted && rom != "" ? Add(Hex.Parse(rom)!) : null;
            unassigned = unassigned.WithIf(isFitted && rom == "", Protocol.Faults.Of(role, ProbeProblem.Unassigned));
        }

        finder = null;
    }

    /// <summary>°C, before the offset.</summary>
    public Reading Read(int role) => byRole[role] is { } probe ? probe.Celsius : Reading.Unknown;

    /// <summary>
    /// Reads what was converted since the last call. Naming a probe is for an idle rig, whose water cannot warm one.
    /// </summary>
    public void Collect(long now, bool idle, double seconds)
    {
        Faults = unassigned;
        isAnyFailing = false;
        ReadAll(ready: converting && now - convertedAt >= ConversionMilliseconds);
        if (idle)
            (finder ??= new WarmedProbeFinder()).Watch(all, seconds);
        else
            finder = null;

        // A search halts every thread for a while, so it runs only when a role lacks its probe.
        if ((isAnyFailing || !unassigned.IsEmpty) && now - searchedAt >= SearchMilliseconds)
            Search(now);
    }

    /// <summary>The time is taken after the command, which the bus may have been slow to carry.</summary>
    public void StartConversion(IClock clock)
    {
        converting = Ds18b20.ConvertAll(bus);
        convertedAt = clock.Milliseconds;
    }

    public int MillisecondsUntilConverted(long now) =>
        now - convertedAt < ConversionMilliseconds ? (int)(convertedAt + ConversionMilliseconds - now) : 0;

    public void Search(long now)
    {
        searchedAt = now;
        foreach (byte[] rom in bus.FindDevices())
            if (all.Count < MostProbes && rom[0] == Ds18b20.Family && Crc.OneWire(rom, 8) == 0)
                Add(rom);
    }

    private Ds18b20 Add(byte[] code)
    {
        long rom = BitConverter.ToInt64(code, 0);
        foreach (Ds18b20 known in all)
            if (known.HasRom(rom))
                return known;

        var probe = new Ds18b20(bus, rom);
        probe.Prepare();
        all.Add(probe);
        return probe;
    }

    // A read takes 45 ms, and the period has room for one more.
    private void ReadAll(bool ready)
    {
        bool mayReadTwice = true;
        for (int i = all.Count - 1; i >= 0; i--)
        {
            var probe = (Ds18b20)all[i]!;
            if (probe.Collect(ready, mayReadTwice))
                mayReadTwice = false;
            if (probe.Warning != ProbeProblem.None || !HasRole(probe))
                Report(probe);
        }
    }

    private bool HasRole(Ds18b20 probe) =>
        probe == byRole[0] || probe == byRole[1] || probe == byRole[2] || probe == byRole[3];

    // A probe with no role is forgotten once it has stopped answering.
    private void Report(Ds18b20 probe)
    {
        if (!HasRole(probe))
        {
            if (probe.IsFailing)
                all.Remove(probe);
            else
                Faults = Faults.With(Fault.NewProbe);
            return;
        }

        isAnyFailing |= probe.IsFailing;
        for (ProbeRole role = 0; (int)role < Sides.RoleCount; role++)
            if (byRole[(int)role] == probe)
                Faults = Faults.With(Protocol.Faults.Of(role, probe.Warning));
    }
}
