using HxController.Tables.Vocabulary;

namespace HxController.Tables.Layout;

/// <summary>How messages name the import options: as command-line flags, or as the controls of a page.</summary>
internal abstract class ImportOptionNames
{
    public static readonly ImportOptionNames Flags = new CommandLineFlagNames();

    /// <param name="option">Its flag, without the dashes.</param>
    /// <param name="value">A value to suggest for it.</param>
    public abstract string Of(string option, string? value = null);

    public abstract string Of(ColumnRole role);

    /// <summary>Those of these options that the user has, joined by "or".</summary>
    public string AnyOf(params string[] options) =>
        string.Join(" or ", options.Where(IsOffered).Select(option => Of(option)));

    public string HowToChange(params string[] options) => $"To change this, use {AnyOf(options)}.";

    protected abstract bool IsOffered(string option);

    private sealed class CommandLineFlagNames : ImportOptionNames
    {
        public override string Of(string option, string? value = null) => $"--{option} {value}".TrimEnd();

        public override string Of(ColumnRole role) => role.Name();

        protected override bool IsOffered(string option) => true;
    }
}
