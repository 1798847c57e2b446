namespace HxController.Monitor.Web;

/// <summary>What has been typed into one field, and what is wrong with it. It is public only as a component's parameter.</summary>
public sealed class Entry(string? text = null)
{
    /// <summary>Null until something is typed.</summary>
    public string? Text { get; set; } = text;

    public string? Mistake { get; set; }

    /// <summary>Null, with the mistake noted, where it is no number in the range.</summary>
    public double? Number(double low, double high, double? ifEmpty = null)
    {
        double value = ifEmpty ?? 0;
        Mistake =
            string.IsNullOrWhiteSpace(Text) && ifEmpty != null
                ? null
                : TypedNumber.MistakeIn(Text ?? "", out value, low, high);
        return Mistake == null ? value : null;
    }

    public void Clear() => (Text, Mistake) = (null, null);
}
