using HxController.Tables.Formats;
using HxController.Tables.Layout;
using HxController.Tables.Vocabulary;

namespace HxController.Tests.Tables.Layout;

/// <summary>Which of the rows above the data is the header.</summary>
public sealed class TableHeaderFinderTests
{
    [Theory]
    [InlineData("The one that names the most signals", 1, "Thi,Tho,Tci,Tco", "a,b,c,d,e")]
    [InlineData("Then one that is wide enough", 1, "a,b,c,d", "Group,4")]
    [InlineData("Then the nearest to the data", 2, "a,b,c,d", "e,f,g,h")]
    [InlineData("Never a row of units", 1, "a,b,c,d", "K,K,K,K")]
    public void The_header_is_chosen_by_rank(string rule, int line, params string[] above)
    {
        IEnumerable<BufferedRow> rows = above
            .Append("60,50,20,40")
            .Select((text, index) => new BufferedRow(index + 1, text.Split(',')));
        Assert.True(
            TableHeaderFinder.Find(TableRowSource.Of(rows), KeywordDictionary.BuiltIn)?.Header.Names.Line == line,
            rule
        );
    }
}
