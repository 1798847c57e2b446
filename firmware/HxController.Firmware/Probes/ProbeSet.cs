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
    private readonly WarmedProbeFinder finder = new();
    private long convertedAt = -ConversionMilliseconds;
    private long searchedAt;
    private int lacking;
    private bool converting;

    /// <summary>The ROM code of the probe that someone is warming, or null.</summary>
    public string? Warmed => finder.Warmed?.Rom;

    public FaultSet Faults { get; private set; } = FaultSet.None;

    /// <summary>Takes ROM codes by role, empty where none is named. A role that the rig lacks takes none.</summary>
    public void Assign(string[] roms, RigSettings settings)
    {
        lacking = 0;
        for (int role = 0; role < 4; role++)
        {
            if (!settings.HasProbe((ProbeRole)role))
                lacking |= 1 << role;
            byRole[role] = roms[role] == "" || Lacks(role) ? null : Add(Hex.Parse(roms[role])!);
        }
        finder.Reset();
    }

    /// <summary>The rig is declared to have no probe in this role.</summary>
    public bool Lacks(int role) => (lacking >> role & 1) == 1;

    /// <summary>°C, before the offset.</summary>
    public Reading Read(int role) => byRole[role] is { } probe ? probe.Celsius : Reading.Unknown;

    /// <summary>
    /// Reads what was converted since the last call. Naming a probe is for an idle rig, whose water cannot warm one.
    /// </summary>
    public void Collect(long now, bool idle, double seconds)
    {
        Faults = FaultSet.None;
        ReadAll(ready: converting && now - convertedAt >= ConversionMilliseconds);
        FaultSet roleFaults = RoleFaults();
        Faults |= roleFaults;
        if (idle)
            finder.Watch(all, seconds);
        else
            finder.Reset();

        // A search halts every thread for a while, so it runs only when a role lacks its probe.
        if (!roleFaults.IsEmpty && now - searchedAt >= SearchMilliseconds)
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

    private bool HasRole(Ds18b20 probe) =>
        probe == byRole[0] || probe == byRole[1] || probe == byRole[2] || probe == byRole[3];

    private Ds18b20 Add(byte[] rom)
    {
        string code = Hex.Of(rom);
        foreach (Ds18b20 known in all)
            if (known.Rom == code)
                return known;

        var probe = new Ds18b20(bus, rom);
        probe.Prepare();
        all.Add(probe);
        return probe;
    }

    // A probe with no role is forgotten once it has stopped answering.
    private void ReadAll(bool ready)
    {
        for (int i = all.Count - 1; i >= 0; i--)
        {
            var probe = (Ds18b20)all[i]!;
            probe.Collect(ready);
            if (HasRole(probe))
                continue;
            if (probe.Failures > 3)
                all.RemoveAt(i);
            else
                Faults = Faults.With(Fault.NewProbe);
        }
    }

    private FaultSet RoleFaults()
    {
        FaultSet faults = FaultSet.None;
        for (int role = 0; role < Sides.RoleCount; role++)
        {
            // One bad read is ordinary on a long cable.
            ProbeProblem problem =
                byRole[role] is not { } probe ? ProbeProblem.Unassigned
                : probe.Failures > 1 ? probe.Problem
                : ProbeProblem.None;
            if (problem != ProbeProblem.None && !Lacks(role))
                faults = faults.With(Protocol.Faults.Of((ProbeRole)role, problem));
        }

        return faults;
    }
}
