using HxController.Tables.Vocabulary;

namespace HxController.Tables.Layout;

/// <summary>
/// How messages name the import options. This class names command-line flags, and a page overrides it to name its
/// controls.
/// </summary>
internal class ImportOptionNames
{
    public static readonly ImportOptionNames Flags = new();

    /// <param name="option">Its flag, without the dashes.</param>
    /// <param name="value">A value to suggest for it.</param>
    public virtual string Of(string option, string? value = null) => $"--{option} {value}".TrimEnd();

    public virtual string Of(ColumnRole role) => role.Name();

    /// <summary>Those of these options that the user has, joined by "or".</summary>
    public string AnyOf(params string[] options) =>
        string.Join(" or ", options.Where(IsOffered).Select(option => Of(option)));

    public string HowToChange(params string[] options) => $"To change this, use {AnyOf(options)}.";

    protected virtual bool IsOffered(string option) => true;
}
