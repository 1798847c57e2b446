using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>
/// Settings that are checked and ready for the flash. Making one takes longer than a tick may, so whoever sends a
/// command does that on their own thread.
/// </summary>
internal sealed class SettingsDraft(RigSettings basis)
{
    /// <summary>The settings that it is a change of.</summary>
    public RigSettings Basis { get; } = basis;

    /// <summary>Only where there is no <see cref="Refusal"/>. It is the basis, with no file, where nothing differs.</summary>
    public RigSettings? Result { get; set; }

    public byte[]? File { get; set; }

    public string? Refusal { get; set; }

    /// <summary>The first of its settings that may change only while the rig is off, or null.</summary>
    public string? HardwareSetting { get; set; }
}
