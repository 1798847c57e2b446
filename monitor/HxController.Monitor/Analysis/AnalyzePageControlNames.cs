using HxController.Monitor.Web;
using HxController.Tables.Detection;
using HxController.Tables.Layout;
using HxController.Tables.Vocabulary;

namespace HxController.Monitor.Analysis;

/// <summary>Makes the importer's messages name the controls of the Analyse page, and not command-line flags.</summary>
internal sealed class AnalyzePageControlNames : ImportOptionNames
{
    public const string TransposeLabel = "Each run is a column";

    public static readonly AnalyzePageControlNames Instance = new();

    public override string Of(string option, string? value = null) =>
        option switch
        {
            AnalyzeOptions.Map when value?.EndsWith("=" + ColumnMapper.Absent) == true =>
                "the role menu: choose that flow, and then “not used”",
            AnalyzeOptions.Map => "the role menu under the column's heading",
            AnalyzeOptions.Unit => "the unit menu under the column's heading",
            AnalyzeOptions.Transpose => $"“{TransposeLabel}”",
            _ => value == null ? $"“{LabelOf(option)}”" : $"“{LabelOf(option)}: {value}”",
        };

    public override string Of(ColumnRole role) => CamelCaseHumanizer.Of(role.Name());

    protected override bool IsOffered(string option) => AnalyzeOptions.All.Any(offered => offered.Name == option);

    private static string LabelOf(string option) => AnalyzeOptions.All.Single(one => one.Name == option).Label;
}
