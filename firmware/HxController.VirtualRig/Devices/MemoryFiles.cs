using System.Collections;
using HxController.Firmware;

namespace HxController.VirtualRig;

/// <summary>Flash that lasts as long as the simulation.</summary>
internal sealed class MemoryFiles : IFileStore
{
    private readonly ArrayList files = new();

    public bool RefusesWrites { get; set; }

    /// <summary>Those that were refused too.</summary>
    public int Writes { get; private set; }

    public byte[]? Read(string name) => Find(name)?.Bytes;

    public void Write(string name, byte[] bytes)
    {
        Writes++;
        if (RefusesWrites)
            throw new System.InvalidOperationException("the flash is worn out");
        Delete(name);
        files.Add(new StoredFile(name, bytes));
    }

    public void Delete(string name)
    {
        if (Find(name) is { } file)
            files.Remove(file);
    }

    private StoredFile? Find(string name)
    {
        foreach (StoredFile file in files)
            if (file.Name == name)
                return file;
        return null;
    }

    /// <summary>A list entry, since the board has no dictionary.</summary>
    private sealed class StoredFile(string name, byte[] bytes)
    {
        public string Name { get; } = name;

        public byte[] Bytes { get; } = bytes;
    }
}
