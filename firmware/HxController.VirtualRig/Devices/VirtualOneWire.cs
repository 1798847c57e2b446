using HxController.Firmware;

namespace HxController.VirtualRig;

/// <summary>A 1-Wire bus whose probes answer the real commands, byte by byte.</summary>
internal sealed class VirtualOneWire(VirtualProbe[] probes, IClock clock) : IOneWire
{
    private Phase phase;
    private int selected;
    private int index;

    /// <summary>How far a transaction has come since the last reset pulse.</summary>
    private enum Phase
    {
        Idle,
        RomCommand,
        Matching,
        Function,
        Writing,
        Reading,
    }

    public bool IsShorted { get; set; }

    public bool Reset()
    {
        selected = 0;
        for (int i = 0; i < probes.Length; i++)
            if (probes[i].Fault != ProbeFault.Unplugged)
                selected |= 1 << i;
        phase = Phase.RomCommand;
        return IsShorted || selected != 0;
    }

    public bool Write(byte value)
    {
        if (IsShorted)
            return value == 0;
        for (int i = 0; i < probes.Length; i++)
        {
            if ((selected & (1 << i)) == 0)
                continue;
            if (phase == Phase.Matching && probes[i].Rom[index] != value)
                selected &= ~(1 << i);
            if (phase == Phase.Writing && index < 3)
                probes[i].WriteRegister(index, value);
            if (phase == Phase.Function && value == 0x44)
                probes[i].StartConversion(clock.Milliseconds);
        }

        Phase next = phase switch
        {
            Phase.RomCommand => value == 0x55 ? Phase.Matching
            : value == 0xCC ? Phase.Function
            : Phase.Idle,
            Phase.Matching => index == 7 ? Phase.Function : Phase.Matching,
            Phase.Function => value == 0xBE ? Phase.Reading
            : value == 0x4E ? Phase.Writing
            : Phase.Idle,
            _ => phase,
        };
        index = next == phase ? index + 1 : 0;
        phase = next;
        return true;
    }

    public byte Read()
    {
        if (IsShorted)
            return 0;
        int line = 0xFF;
        for (int i = 0; i < probes.Length && phase == Phase.Reading; i++)
            if ((selected & (1 << i)) != 0)
                line &= probes[i].ReadScratchpad(index);
        index++;
        return (byte)line;
    }

    public byte[][] FindDevices()
    {
        var found = new System.Collections.ArrayList();
        foreach (VirtualProbe probe in probes)
            if (!IsShorted && probe.Fault != ProbeFault.Unplugged)
                found.Add(probe.Rom);
        byte[][] roms = new byte[found.Count][];
        for (int i = 0; i < roms.Length; i++)
            roms[i] = (byte[])found[i]!;
        return roms;
    }
}
