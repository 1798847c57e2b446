using System.Globalization;
using CsvHelper;

namespace HxController.Tests.Hardware;

/// <summary>One of the CSV files in hardware/.</summary>
internal static class HardwareCsv
{
    /// <summary>Each row's cells, by their headings.</summary>
    public static List<Dictionary<string, string>> Read(string path)
    {
        using var csv = new CsvReader(new StreamReader(Repo.PathOf("hardware/" + path)), CultureInfo.InvariantCulture);
        return
        [
            .. csv.GetRecords<dynamic>()
                .Cast<IDictionary<string, object>>()
                .Select(row => row.ToDictionary(cell => cell.Key, cell => (string)cell.Value)),
        ];
    }
}
