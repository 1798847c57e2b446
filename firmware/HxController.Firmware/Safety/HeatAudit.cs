using HxController.Control;
using HxController.Protocol;
using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>
/// Looks for heat that appears or vanishes. It takes two witnesses: the readings' own balance, which is also out while
/// the exchanger warms or cools, and their gap from the model, which is also wide while the model is wrong.
/// </summary>
/// <param name="readings">By <see cref="ProbeRole"/>.</param>
/// <param name="pumps">A slow one with no meter may be inside its dead band.</param>
internal sealed class HeatAudit(Reading[] readings, Pumps pumps)
{
    // K by which two sound probes may differ.
    private const double ProbeError = 1.2;

    private const double MeteredFactor = 1.45;
    private const double UnmeteredFactor = 2.5;

    // Heat that the model cannot explain, as K of the weaker stream.
    private const double Unexplained = 3;

    // K under the model at which an outlet counts against itself, however much heat the exchanger is storing.
    private const double FarOff = 4.5;

    // Response times after a start before the model is a witness.
    private const double FirstFlushes = 1;

    // Heat that vanishes may be warming a heavy shell. It counts for less until an outlet has fallen by so many K.
    private const double ShellWeight = 0.2;
    private const double Fall = 1;

    private const double DoubtfulSeconds = 20;
    private const double SureSeconds = 40;
    private const double BalancedSeconds = 30;
    private const double UnbalancedSeconds = 150;

    // K of change that is surely heat.
    private const double LeastChange = 4;

    private double hotRate;
    private double coldRate;

    private double contradicted;
    private double hotChangeAtFirst;
    private double coldChangeAtFirst;
    private double balanced;
    private double unbalancedFor;

    /// <summary>Whether both streams run, and all four probes read.</summary>
    public bool IsOpen { get; private set; }

    public bool IsMetered { get; private set; }

    public bool IsDoubtful => contradicted > DoubtfulSeconds;

    /// <summary>Since the start it has never balanced, and it should have by now. Roles are not swapped in mid-run.</summary>
    public bool MayBeSwapped => !HasBalanced && (IsDoubtful || unbalancedFor > UnbalancedSeconds);

    public bool IsSure => contradicted > SureSeconds;

    /// <summary>Whether much heat has been seen to leave the one stream and reach the other.</summary>
    public bool HasBalanced => balanced > BalancedSeconds;

    /// <summary>How many response times both streams have run for.</summary>
    public double Flushes { get; private set; }

    /// <summary>K from the hot inlet down to its outlet.</summary>
    public double HotChange { get; private set; }

    /// <summary>K from the cold inlet up to its outlet.</summary>
    public double ColdChange { get; private set; }

    /// <summary>K from the hot inlet down to the cold.</summary>
    public double Span { get; private set; }

    /// <summary>The stream that shows more heat than the other bears out.</summary>
    public Side Claimant { get; private set; }

    /// <summary>W that the outlets carry beyond what the model gives them. A wrong UA does not change it.</summary>
    public double Surplus { get; private set; }

    /// <summary>How many times the one heat rate may be the other, by the error in the flows.</summary>
    public double Factor => IsMetered ? MeteredFactor : UnmeteredFactor;

    public bool MayBeStalled(Side side) => !IsMetered && pumps.Duty(side) < Pumps.SurelyFlowingDuty;

    public double ChangeOf(Side side) => side == Side.Hot ? HotChange : ColdChange;

    public void Restart() => contradicted = balanced = unbalancedFor = Flushes = 0;

    public void Update(Observer observer, bool isRunning, bool hasMeters, double seconds)
    {
        IsMetered = hasMeters && !observer.FlowIsAssumed;
        RigModel model = observer.Model;
        IsOpen = isRunning && model.IsFlowing;
        if (!IsOpen)
            contradicted = Flushes = 0;
        else if (readings[0].IsKnown && readings[1].IsKnown && readings[2].IsKnown && readings[3].IsKnown)
            Weigh(model, seconds);
    }

    /// <summary>The probe most likely to be reading the room, or to have stopped.</summary>
    public ProbeRole Suspect(RigModel model)
    {
        if (hotRate * HotChange < coldRate * ColdChange)
            return ProbeRole.HotIn;
        return model.Hot.Residual < model.Cold.Residual ? ProbeRole.HotOut : ProbeRole.ColdOut;
    }

    private void Weigh(RigModel model, double seconds)
    {
        double hotIn = readings[(int)ProbeRole.HotIn].Value;
        double coldIn = readings[(int)ProbeRole.ColdIn].Value;
        Span = hotIn - coldIn;
        HotChange = hotIn - readings[(int)ProbeRole.HotOut].Value;
        ColdChange = readings[(int)ProbeRole.ColdOut].Value - coldIn;
        hotRate = model.Hot.Rate(model.Hot.Flow);
        coldRate = model.Cold.Rate(model.Cold.Flow);
        Surplus = hotRate * model.Hot.Residual + coldRate * model.Cold.Residual;

        // Meters are believed before a ratio that a false probe may have taught.
        if (IsMetered)
            coldRate /= model.Learned.Values[Learned.FlowRatio];

        Flushes += seconds / model.ResponseSeconds(hotRate < coldRate ? model.Hot : model.Cold);

        int excess = Excess();
        Claimant = excess > 0 ? Side.Cold : Side.Hot;

        double imbalance = Abs(coldRate * ColdChange - hotRate * HotChange);
        bool isFarOff = Max(-model.Hot.Residual, -model.Cold.Residual) > FarOff;
        bool modelAgrees = excess * Surplus > Max(Unexplained * Min(hotRate, coldRate), isFarOff ? 0 : imbalance / 2);
        // A stall explains a stream that gives no heat, but not a hot one that gains it.
        bool isExcused = MayBeStalled(Claimant) && HotChange > -LeastChange;
        bool isContradicted = excess != 0 && !isExcused && modelAgrees && Flushes > FirstFlushes;
        if (contradicted == 0)
        {
            hotChangeAtFirst = HotChange;
            coldChangeAtFirst = ColdChange;
        }

        bool anOutletFell = HotChange > hotChangeAtFirst + Fall || ColdChange < coldChangeAtFirst - Fall;
        double weight = excess > 0 || anOutletFell ? 1 : ShellWeight;
        contradicted = isContradicted ? contradicted + weight * seconds : Max(contradicted - 2 * seconds, 0);
        if (excess == 0 && HotChange > LeastChange && ColdChange > LeastChange && Flushes > 2)
            balanced += seconds;
        unbalancedFor = excess != 0 || Span < -LeastChange ? unbalancedFor + seconds : 0;
    }

    // 1 where more heat arrives than can have left, −1 where more leaves than can have arrived, and otherwise 0.
    private int Excess()
    {
        double factor = Factor;
        double error = ProbeError * (hotRate + coldRate);
        double given = hotRate * HotChange;
        double taken = coldRate * ColdChange;
        if (taken > (given > 0 ? given * factor : given / factor) + error)
            return 1;
        return given > (taken > 0 ? taken * factor : taken / factor) + error ? -1 : 0;
    }
}
