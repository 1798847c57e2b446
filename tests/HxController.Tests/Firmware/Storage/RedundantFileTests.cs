using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Tests.Firmware.Storage;

/// <summary>A document in two files.</summary>
public sealed class RedundantFileTests
{
    [Theory]
    [InlineData("doc.a")]
    [InlineData("doc.b")]
    public void The_file_that_was_written_last_wins_though_it_was_sealed_first(string copyLeftOld)
    {
        var files = new MemoryFiles();
        var twin = new RedundantFile(files, "doc");
        byte[] sealedFirst = twin.AddHeader(Document(1));
        twin.Write(twin.AddHeader(Document(2)));
        byte[] old = files.Read(copyLeftOld)!;

        // As if the power had failed between the two copies.
        twin.Write(sealedFirst);
        files.Write(copyLeftOld, old);

        Assert.Equal(1, JsonReader.Parse(new RedundantFile(files, "doc").Load()!).Find("n")!.Number);
    }

    private static JsonWriter Document(int number) => RedundantFile.NewWriter(40).Name("n").Whole(number).Close('}');
}
