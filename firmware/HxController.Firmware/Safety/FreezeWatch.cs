using HxController.Control;
using HxController.Protocol;
using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>
/// Finds a probe that repeats one value to the last bit, while the others show that it should have moved. A sound one
/// may repeat itself for hours, so that alone says nothing.
/// </summary>
internal sealed class FreezeWatch(Sensors sensors)
{
    /// <summary>Readings.</summary>
    public const int LongRun = 30;

    // A probe that has moved since the last look has repeated itself less often than this.
    private const int ShortRun = 8;

    // K: a change that cannot leave the other outlet alone, and the least by which an outlet must differ from each inlet
    // for it to be free to move.
    private const double Telling = 1.5;
    private const double Free = 3;

    // K of it by which the heat must also have ceased to balance: good control can hold an outlet to the last bit.
    private const double Parted = 0.7;

    // Response times for which the evidence must stand, and after a start before the outlets can speak of an inlet.
    private const double Patience = 1.2;
    private const double Settled = 5;

    // K by which the hot inlet must seem to have moved, and by which a calm outlet may lead its probe.
    private const double InletMoved = 3;
    private const double Calm = 0.4;

    // Shares of a flow: what is calm, a change that an outlet must show, and the most that meters can be trusted across.
    private const double CalmFlow = 0.01;
    private const double OtherFlow = 0.3;
    private const double MeteredFlow = 0.8;

    // Each mark is both outlets, both flows, the surplus of heat, and the flushes when the evidence began. There is one for each outlet by
    // side, and then one for the hot inlet.
    private const int Flows = 2;
    private const int Gap = 4;
    private const int Since = 5;
    private const int MarkSize = 6;
    private const int InletMark = 2 * MarkSize;

    private readonly float[] marks = new float[3 * MarkSize];
    private Side turn;

    public bool IsSure { get; private set; }

    /// <summary>Which is frozen, where that <see cref="IsSure"/>.</summary>
    public ProbeRole Role { get; private set; }

    public bool HasStood(ProbeRole role) => sensors.Repeats[(int)role] > LongRun;

    /// <summary>The outlets are looked at by turns, to keep the tick short.</summary>
    public void Update(RigModel model, HeatAudit audit)
    {
        IsSure &= HasStood(Role);
        if (!audit.IsOpen)
            Restart();
        if (!audit.IsOpen || !IsRead(Side.Hot) || !IsRead(Side.Cold))
            return;

        turn = turn.Other();
        WatchOutlet(turn, model, audit);
        if (turn == Side.Hot)
            WatchHotInlet(model, audit);
    }

    // Its pump has caught up with its duty, and its probe with its water.
    private static bool IsCalm(StreamModel stream, RigModel model) =>
        stream.Pump.Unsettled < CalmFlow
        && Abs(model.Exchanger.Cells.Outlet(stream.Side, model.Counter) - stream.Probe.Reading) < Calm;

    private void Restart()
    {
        IsSure = false;
        marks[Flows] = marks[MarkSize + Flows] = marks[InletMark + Flows] = 0;
    }

    private void WatchOutlet(Side side, RigModel model, HeatAudit audit)
    {
        int mark = (int)side * MarkSize;
        if (sensors.Repeats[(int)side.Outlet()] < ShortRun || marks[mark + Flows] == 0)
        {
            Mark(mark, model, audit);
            marks[mark + Gap] = (float)audit.Surplus;
            return;
        }

        bool hasParted =
            Abs(audit.Surplus - marks[mark + Gap]) > Parted * model.Stream(side).Rate(model.Stream(side).Flow);
        double change = audit.ChangeOf(side);
        bool isFree = change > Free && audit.Span - change > Free && audit.ChangeOf(side.Other()) > Free;
        bool shouldHaveMoved = Abs(Moved(mark, side.Other())) > Telling || FlowMoved(mark, side, model) > OtherFlow;
        Judge(mark, side.Outlet(), isFree && !audit.MayBeStalled(side) && hasParted && shouldHaveMoved, audit);
    }

    // The cold stream's heat says how far the hot has fallen, by the ratio that held when the inlet stopped.
    private void WatchHotInlet(RigModel model, HeatAudit audit)
    {
        bool isCalm = IsCalm(model.Hot, model) && IsCalm(model.Cold, model);
        if (!InletMarkHolds(model, audit))
        {
            Mark(InletMark, model, audit);
            if (!isCalm || audit.Flushes < Settled || audit.ColdChange < Free)
                marks[InletMark + Flows] = 0;
            return;
        }

        double fallThen = audit.HotChange + Moved(InletMark, Side.Hot);
        double riseThen = Max(audit.ColdChange - Moved(InletMark, Side.Cold), 1);
        double ratioThen = marks[InletMark + Flows + 1] / marks[InletMark + Flows];
        double ratio = model.Cold.Flow / model.Hot.Flow;
        double fall = fallThen * ratio * audit.ColdChange / (ratioThen * riseThen);
        double doubt = InletMoved + Telling * Abs(ratio - ratioThen) + Abs(fall - fallThen) / riseThen;
        Judge(InletMark, ProbeRole.HotIn, isCalm && Abs(fall - audit.HotChange) > doubt, audit);
    }

    private bool InletMarkHolds(RigModel model, HeatAudit audit)
    {
        if (
            marks[InletMark + Flows] == 0
            || sensors.Repeats[(int)ProbeRole.HotIn] < ShortRun
            || model.Cold.Inlet.Range > 1
        )
            return false;
        double moved = Max(FlowMoved(InletMark, Side.Hot, model), FlowMoved(InletMark, Side.Cold, model));
        return moved < (audit.IsMetered ? MeteredFlow : OtherFlow);
    }

    private bool IsRead(Side side) => sensors.Temperatures[(int)side.Outlet()].IsKnown;

    private void Judge(int mark, ProbeRole role, bool shouldHaveMoved, HeatAudit audit)
    {
        if (!shouldHaveMoved)
            marks[mark + Since] = (float)audit.Flushes;
        if (audit.Flushes - marks[mark + Since] < Patience || !HasStood(role))
            return;
        IsSure = true;
        Role = role;
    }

    private void Mark(int mark, RigModel model, HeatAudit audit)
    {
        marks[mark] = (float)sensors.Temperatures[(int)ProbeRole.HotOut].Value;
        marks[mark + 1] = (float)sensors.Temperatures[(int)ProbeRole.ColdOut].Value;
        marks[mark + Flows] = (float)model.Hot.Flow;
        marks[mark + Flows + 1] = (float)model.Cold.Flow;
        marks[mark + Since] = (float)audit.Flushes;
    }

    private double Moved(int mark, Side side) =>
        sensors.Temperatures[(int)side.Outlet()].Value - marks[mark + (int)side];

    private double FlowMoved(int mark, Side side, RigModel model) =>
        Abs(model.Stream(side).Flow / marks[mark + Flows + (int)side] - 1);
}
