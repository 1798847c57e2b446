namespace HxController.Lab.Experiments;

/// <summary>The controls of a simulated rig that an experiment may use. A real rig has none.</summary>
internal interface IVirtualRigControl
{
    /// <summary>Simulated seconds per real second.</summary>
    double Speed { get; set; }

    /// <summary>The settings of a second tube that has not been fitted yet, or null.</summary>
    object? OtherTube { get; }

    /// <summary>Moves the probes into the calibration bath or back, as a person would.</summary>
    void MoveProbes(bool intoBath);
}
