using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Tests.Firmware.Storage;

/// <summary>A document in two files.</summary>
public sealed class TwinFileTests
{
    [Theory]
    [InlineData("doc.a")]
    [InlineData("doc.b")]
    public void The_file_that_was_written_last_wins_though_it_was_sealed_first(string copyLeftOld)
    {
        var files = new MemoryFiles();
        var twin = new TwinFile(files, "doc");
        byte[] sealedFirst = twin.Seal(Document(1));
        twin.Write(twin.Seal(Document(2)));
        byte[] old = files.Read(copyLeftOld)!;

        // As if the power had failed between the two copies.
        twin.Write(sealedFirst);
        files.Write(copyLeftOld, old);

        Assert.Equal(1, JsonReader.Parse(new TwinFile(files, "doc").Load()!).Find("n")!.Number);
    }

    private static JsonWriter Document(int number) => TwinFile.NewWriter(40).Name("n").Whole(number).Close('}');
}
