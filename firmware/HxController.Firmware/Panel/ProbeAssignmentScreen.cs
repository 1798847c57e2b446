using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>Goes through the roles that the rig has, and gives each to the probe that is being warmed.</summary>
internal sealed class ProbeAssignmentScreen(RigSettings settings) : IScreen
{
    private ProbeRole role = settings.HasProbe(ProbeRole.HotIn) ? ProbeRole.HotIn : ProbeRole.HotOut;

    public string[] Lines(PanelContext rig) =>
        [
            "Warm in your hand:",
            "  " + UserLabels.Role(role) + " probe",
            rig.Sample.WarmedProbe == null ? "Waiting..." : "Found. Press OK.",
            "Down: skip  Up: end",
        ];

    public IScreen Press(Button button, PanelContext rig)
    {
        if (button == Button.Ok && rig.Sample.WarmedProbe == null)
            return this;
        if (button == Button.Ok)
            rig.Send(new RigCommand { NameProbe = role });
        role += settings.HasProbe(role + 1) ? 1 : 2;
        return button == Button.Up || role > ProbeRole.ColdOut ? new HomeScreen() : this;
    }
}
