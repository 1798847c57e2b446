using System.Globalization;

namespace HxController.Guards;

/// <summary>A profile: the instructions of a method when it is reached by one chain of calls, and of all that it calls.</summary>
public sealed class CallTree(string method, CallTree? caller = null)
{
    private readonly Dictionary<string, CallTree> callees = [];
    private long calls;

    internal long OwnInstructions { get; set; }

    private string Method => method;

    private CallTree? Caller => caller;

    private long Instructions => OwnInstructions + callees.Values.Sum(callee => callee.Instructions);

    /// <summary>The calls as a tree, and then each method's own instructions. All are means for a second.</summary>
    /// <param name="seconds">How long the profile ran.</param>
    /// <param name="least">What takes fewer instructions a second is left out.</param>
    public IEnumerable<string> Report(double seconds, double least)
    {
        string Row(long instructions, long times, string name) =>
            string.Create(
                CultureInfo.InvariantCulture,
                $"{instructions / seconds, 7:0} {times / seconds, 7:0.0}  {name}"
            );

        yield return "   with callees, calls";
        foreach ((CallTree node, int depth) in Walk(0).Where(each => each.Node.Instructions >= least * seconds))
            yield return Row(node.Instructions, node.calls, new string(' ', 2 * depth) + node.Method);

        yield return "    own, calls";
        IEnumerable<string> methods =
            from each in Walk(0)
            group each.Node by each.Node.Method into nodes
            let own = nodes.Sum(node => node.OwnInstructions)
            where own >= least * seconds
            orderby own descending
            select Row(own, nodes.Sum(node => node.calls), nodes.Key);
        foreach (string row in methods)
            yield return row;
    }

    internal CallTree Enter(string name)
    {
        if (!callees.TryGetValue(name, out CallTree? callee))
            callees[name] = callee = new CallTree(name, this);
        callee.calls++;
        return callee;
    }

    /// <summary>Also leaves the methods that an exception ended. One that began before the profile leads to the root.</summary>
    internal CallTree Leave(string name) =>
        Caller == null ? this
        : Method == name ? Caller
        : Caller.Leave(name);

    private IEnumerable<(CallTree Node, int Depth)> Walk(int depth) =>
        callees
            .Values.OrderByDescending(callee => callee.Instructions)
            .SelectMany(callee => callee.Walk(depth + 1))
            .Prepend((this, depth));
}
