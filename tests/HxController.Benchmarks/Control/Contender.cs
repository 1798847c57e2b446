using HxController.Control;

namespace HxController.Benchmarks;

/// <summary>A controller with its tuning, as a <see cref="DirectTrial"/> takes it.</summary>
/// <param name="Tuning">For the estimator, which every controller needs for its pump's curve.</param>
/// <param name="Create">Makes the controller.</param>
internal sealed record Contender(Tuning Tuning, Func<RigModel, ControlPairing, IController> Create)
{
    public static Contender Default(Tuning tuning) =>
        new(tuning, (model, pairing) => new ModelController(model, pairing, pairing.MinDuty));

    public static Contender Baseline(PiTuning tuning) =>
        new(new Tuning(), (model, pairing) => new ScheduledPi(model, pairing, tuning));
}
