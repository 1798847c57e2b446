using System.Net;
using System.Text;
using HxController.Design;
using HxController.Lab.Reports;
using HxController.Lab.Runs;
using HxController.Recording.Storage;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;

namespace HxController.Monitor.Runs;

/// <summary>Renders a run's report as one self-contained HTML file, or as CSV or xlsx.</summary>
internal static class ReportFiles
{
    public static readonly Dictionary<string, string> ContentTypes = new(StringComparer.OrdinalIgnoreCase)
    {
        [".html"] = "text/html; charset=utf-8",
        [".csv"] = "text/csv; charset=utf-8",
        [".xlsx"] = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    };

    public static async Task<byte[]> RenderAsync(RunResults results, string extension) =>
        extension.ToLowerInvariant() switch
        {
            ".html" => await HtmlAsync<ReportView>(results),
            ".csv" => RunSpreadsheetWriter.Csv(results),
            _ => RunSpreadsheetWriter.Workbook(results),
        };

    public static Task<byte[]> WorksheetAsync(RunResults results, bool isKey) =>
        HtmlAsync<WorksheetView>(results, (nameof(WorksheetView.IsKey), isKey));

    private static async Task<byte[]> HtmlAsync<TView>(
        RunResults results,
        (string Name, object Value)? parameter = null
    )
        where TView : IComponent
    {
        await using ServiceProvider services = new ServiceCollection()
            .AddSingleton(System.Text.Encodings.Web.HtmlEncoder.Create(System.Text.Unicode.UnicodeRanges.All))
            .BuildServiceProvider();
        await using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);
        RenderFragment report = builder =>
        {
            builder.OpenComponent<TView>(0);
            if (parameter is var (name, value))
                builder.AddComponentParameter(1, name, value);
            builder.CloseComponent();
        };
        var parameters = ParameterView.FromDictionary(
            new Dictionary<string, object?> { ["Value"] = results, ["ChildContent"] = report }
        );
        string body = await renderer.Dispatcher.InvokeAsync(async () =>
            (await renderer.RenderComponentAsync<CascadingValue<RunResults>>(parameters)).ToHtmlString()
        );
        using var style = new StreamReader(typeof(ReportFiles).Assembly.GetManifestResourceStream("report.css")!);
        string html = $"""
            <!DOCTYPE html>
            <html lang="en">
            <head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{WebUtility.HtmlEncode(results.Run.Name)}</title><style>{await style.ReadToEndAsync()}</style></head>
            <body><main>{body}</main></body>
            </html>
            """;
        return Encoding.UTF8.GetBytes(html);
    }
}
