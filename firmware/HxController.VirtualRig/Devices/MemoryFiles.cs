using System.Collections;
using HxController.Firmware;

namespace HxController.VirtualRig;

internal sealed class MemoryFiles : IFileStore
{
    private readonly ArrayList names = new(),
        contents = new();

    public byte[]? Read(string name) => IndexOf(name) is var index and >= 0 ? (byte[])contents[index]! : null;

    public void Write(string name, byte[] bytes)
    {
        Delete(name);
        names.Add(name);
        contents.Add(bytes);
    }

    public void Delete(string name)
    {
        int index = IndexOf(name);
        if (index < 0)
            return;
        names.RemoveAt(index);
        contents.RemoveAt(index);
    }

    private int IndexOf(string name)
    {
        for (int i = 0; i < names.Count; i++)
            if ((string)names[i]! == name)
                return i;
        return -1;
    }
}
