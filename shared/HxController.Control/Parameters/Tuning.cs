namespace HxController.Control;

/// <summary>
/// Every number of the default controller that was chosen by its results. The benchmark <c>tune</c> searches them, and
/// <c>ablation</c> shows what each mechanism buys. They are fields because the board pays for each call.
/// </summary>
internal sealed class Tuning
{
    // ---- First guesses, from which the model learns

    /// <summary>The power of its flow that a film's conductance goes as.</summary>
    public double FilmExponent = 0.6;

    /// <summary>s, of a probe and its well together.</summary>
    public double ProbeLag = 15;

    /// <summary>The share of that lag which lies in the well.</summary>
    public double WellShare = 0.3;

    /// <summary>L of hose from the exchanger to an outlet probe.</summary>
    public double LegLitres = 0.08;

    /// <summary>The duty below which a pump without a meter moves no water. A high guess is the safe one.</summary>
    public double UnmeteredDeadBand = 0.35;

    // ---- How wrong those may be, as standard deviations

    /// <summary>A share, of a film, a lag, a leg and a pump's head.</summary>
    public double Spread = 0.5;

    /// <summary>A share, of a heat capacity, and of the size of the whole exchanger.</summary>
    public double SizeSpread = 0.25;

    /// <summary>A share, of the ratio of the two meters.</summary>
    public double RatioSpread = 0.1;

    /// <summary>A share, of the ratio of two pumps without meters, beyond what their dead bands explain.</summary>
    public double UnmeteredRatioSpread = 0.06;

    /// <summary>K, of an outlet probe against the inlet probes.</summary>
    public double OffsetSpread = 0.3;

    /// <summary>Of the square of the dead band's duty.</summary>
    public double DeadBandSpread = 0.03;

    /// <summary>Between the errors of two neighbouring knots of a curve, from 0 to 1.</summary>
    public double KnotCorrelation = 0.9;

    // ---- The Kalman filters

    /// <summary>s in which process noise adds a first guess's whole variance again.</summary>
    public double SlowDrift = 50_000;

    /// <summary>s: the same for the heat capacities and the offsets, which take up the model's own faults.</summary>
    public double FastDrift = 4000;

    /// <summary>K of measurement noise. A smaller innovation counts as agreement.</summary>
    public double ProbeNoise = 0.07;

    /// <summary>s by which the model may be early or late. It adds noise while an outlet moves.</summary>
    public double TimingNoise = 3;

    /// <summary>The weight of the recent mean square innovation, which scales up both kinds of noise.</summary>
    public double MisfitWeight = 0.4;

    /// <summary>The least noise of a meter, as a share of its flow.</summary>
    public double MeterNoise = 0.02;

    /// <summary>s before a probe, or a calm meter, is looked at again. It sets much of the cost on the board.</summary>
    public double LearningInterval = 6;

    /// <summary>s: the same for a probe that agrees with the model.</summary>
    public double CalmInterval = 20;

    /// <summary>The share of a residence time for which an outlet remembers a flow.</summary>
    public double FlowMemory = 0.8;

    /// <summary>s over which the inlets and the disturbance estimate are smoothed.</summary>
    public double Smoothing = 1.5;

    // ---- The lowest duty

    /// <summary>L/min: the least that control asks for.</summary>
    public double LeastFlow = 0.2;

    /// <summary>The share of the lowest flow so far to which control may go down.</summary>
    public double UntriedFlowShare = 0.35;

    /// <summary>The same without meters.</summary>
    public double UnmeteredFlowShare = 0.6;

    // ---- The predictive PID. Flows are on a logarithmic scale: a unit is a factor of e.

    /// <summary>The share of the pumped and of the held stream's residence time that it looks ahead.</summary>
    public double HorizonShare = 0.1;

    /// <summary>K for a unit of flow. A flatter response than this does not raise the gain further.</summary>
    public double LeastSlope = 0.8;

    /// <summary>The share of its Newton step that the steady flow takes in a second.</summary>
    public double SteadyRate = 0.3;

    /// <summary>Units of flow by which the proportional term may leave the steady flow.</summary>
    public double LargestMove = 0.5;

    /// <summary>The share of the measured error that is left for later, so as not to overshoot.</summary>
    public double Caution = 0.12;

    /// <summary>s for which the disturbance's trend is taken to go on.</summary>
    public double DerivativeTime = 3;

    // ---- Hunting, changeovers and reach

    /// <summary>The share of the gain that is left after each turn of a lasting oscillation.</summary>
    public double OscillationCut = 0.7;

    /// <summary>s in which the gain grows back by a factor of e.</summary>
    public double GainRecovery = 700;

    /// <summary>s for which a pump may wait after a changeover.</summary>
    public double LongestWait = 150;

    /// <summary>K by which the coldest water must clear the target first, since the model's cells blur it.</summary>
    public double ReversalMargin = 1;

    /// <summary>K·s of error, with the pump at its limit, before the outlet is judged.</summary>
    public double SaturatedError = 40;

    /// <summary>s. An outlet that would reach its target in this time has not settled.</summary>
    public double ClosingTime = 1500;
}
