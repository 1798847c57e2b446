using System.IO;
using HxController.Firmware;

namespace HxController.Esp32;

/// <summary>Files on the board's internal drive.</summary>
internal sealed class FlashFiles : IFileStore
{
    private const string Drive = "I:\\";

    public byte[]? Read(string name) => File.Exists(Drive + name) ? File.ReadAllBytes(Drive + name) : null;

    public void Write(string name, byte[] bytes) => File.WriteAllBytes(Drive + name, bytes);

    public void Delete(string name)
    {
        if (File.Exists(Drive + name))
            File.Delete(Drive + name);
    }
}
