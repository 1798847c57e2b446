using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace HxController.Recording.Files;

/// <summary>How hxctl writes JSON.</summary>
internal static class JsonFormat
{
    public static readonly JsonStringEnumConverter EnumsAsWords = new(JsonNamingPolicy.CamelCase);

    /// <summary>Indented, in camel case, with enums as words. Stored files use it, so it must not change.</summary>
    public static readonly JsonSerializerOptions Readable = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { EnumsAsWords },
    };
}
