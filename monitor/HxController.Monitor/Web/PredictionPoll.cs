namespace HxController.Monitor.Web;

/// <summary>What a student expects of the comparison.</summary>
internal enum StudentPrediction
{
    Parallel,
    Counter,
    Same,
}

/// <summary>
/// The class's predictions. While it is open, viewers can see nothing else, so that nothing gives the result away.
/// </summary>
internal sealed class PredictionPoll
{
    public const string Question = "Parallel or counterflow: which passes more heat?";

    private const int MostVoters = 2000;

    private readonly Dictionary<string, StudentPrediction> votes = [];

    public bool IsOpen { get; private set; }

    /// <summary>Rises with every change.</summary>
    public int Version { get; private set; }

    /// <summary>What the teacher last revealed, for the students' phones.</summary>
    public (long Run, string Verdict)? Revealed { get; private set; }

    public static string WordsFor(StudentPrediction prediction) =>
        prediction switch
        {
            StudentPrediction.Parallel => "Parallel flow",
            StudentPrediction.Counter => "Counterflow",
            _ => "No difference",
        };

    public void Open() =>
        Change(() =>
        {
            votes.Clear();
            (IsOpen, Revealed) = (true, null);
        });

    /// <summary>With no result, the vote is merely called off.</summary>
    public void Close((long Run, string Verdict)? result) => Change(() => (IsOpen, Revealed) = (false, result));

    /// <summary>Each browser has one vote, which it can change.</summary>
    public void Vote(string browser, StudentPrediction prediction) =>
        Change(() =>
        {
            if (IsOpen && (votes.Count < MostVoters || votes.ContainsKey(browser)))
                votes[browser] = prediction;
        });

    public StudentPrediction? VoteOf(string? browser)
    {
        lock (votes)
            return browser != null && votes.TryGetValue(browser, out StudentPrediction vote) ? vote : null;
    }

    public int Count(StudentPrediction prediction)
    {
        lock (votes)
            return votes.Values.Count(vote => vote == prediction);
    }

    private void Change(Action change)
    {
        lock (votes)
        {
            change();
            Version++;
        }
    }
}
