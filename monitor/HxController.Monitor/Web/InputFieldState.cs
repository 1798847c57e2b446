namespace HxController.Monitor.Web;

/// <summary>
/// What has been typed into one field, and what is wrong with it. It is public only as a component's parameter.
/// </summary>
public sealed class InputFieldState(string? text = null)
{
    /// <summary>Null until something is typed.</summary>
    public string? Text { get; set; } = text;

    public string? Error { get; set; }

    /// <summary>Null, with the mistake noted, where it is no number in the range.</summary>
    public double? Number(double low, double high, double? ifEmpty = null)
    {
        double value = ifEmpty ?? 0;
        Error =
            string.IsNullOrWhiteSpace(Text) && ifEmpty != null
                ? null
                : NumberInputParser.ErrorIn(Text ?? "", out value, low, high);
        return Error == null ? value : null;
    }

    public void Clear() => (Text, Error) = (null, null);
}
