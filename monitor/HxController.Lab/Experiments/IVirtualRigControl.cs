namespace HxController.Lab.Experiments;

/// <summary>What an experiment can do to a rig that this process simulates, and to no real one.</summary>
internal interface IVirtualRigControl
{
    /// <summary>Simulated seconds in a real one.</summary>
    double Speed { get; set; }

    /// <summary>The settings of a second tube that it has yet to be given, or null.</summary>
    object? OtherTube { get; }

    /// <summary>Does what a person is asked to do in a calibration: into the bath, or back.</summary>
    void MoveProbes(bool intoBath);
}
