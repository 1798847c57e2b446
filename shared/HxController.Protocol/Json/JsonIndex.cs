using System;

namespace HxController.Protocol;

/// <summary>Where each value of a checked JSON message lies: a row for each, in the message's order.</summary>
internal sealed class JsonIndex(byte[] bytes)
{
    /// <summary>The parent of the first row, the name of a value in a list, and a row that is not found.</summary>
    public const int None = -1;

    private const int FirstRows = 4;

    // A row's columns.
    private const int Parent = 0;
    private const int NameAt = 1;
    private const int ValueAt = 2;
    private const int Columns = 3;

    private short[] rows = new short[FirstRows * Columns];

    // A hash of each row's parent and name, for the runtime to search: the interpreter is slow at that.
    private int[] keys = new int[FirstRows];

    public int Count { get; private set; }

    /// <summary>Gives the new row.</summary>
    public int Add(int parent, string name, int nameAt, int valueAt)
    {
        int row = Count++;
        if (row == keys.Length)
            Grow();
        keys[row] = KeyOf(parent, name);
        int start = row * Columns;
        rows[start + Parent] = (short)parent;
        rows[start + NameAt] = (short)nameAt;
        rows[start + ValueAt] = (short)valueAt;
        return row;
    }

    public int ParentOf(int row) => rows[row * Columns + Parent];

    public int FirstByteOf(int row) => bytes[rows[row * Columns + ValueAt]];

    public JsonScanner ValueOf(int row) => new(bytes) { Position = rows[row * Columns + ValueAt] };

    public string NameOf(int row)
    {
        int at = rows[row * Columns + NameAt];
        return at == None ? "" : new JsonScanner(bytes) { Position = at }.ReadText();
    }

    /// <summary>The first member of an object that has this name.</summary>
    public int Find(int parent, string name)
    {
        int row = NextWithKey(KeyOf(parent, name), parent);
        while (row != None && (ParentOf(row) != parent || NameOf(row) != name))
            row = NextWithKey(keys[row], row);
        return row;
    }

    /// <summary>Whether an earlier member of the same object has its name.</summary>
    public bool IsRepeated(int row) => NextWithKey(keys[row], None) != row && Find(ParentOf(row), NameOf(row)) != row;

    public short[] ChildrenOf(int parent)
    {
        int end = parent + 1;
        int count = 0;
        for (; end < Count && rows[end * Columns + Parent] >= parent; end++)
            if (rows[end * Columns + Parent] == parent)
                count++;

        short[] children = new short[count];
        for (int row = end - 1; count > 0; row--)
            if (rows[row * Columns + Parent] == parent)
                children[--count] = (short)row;
        return children;
    }

    private static int KeyOf(int parent, string name) => name.GetHashCode() ^ parent;

    private int NextWithKey(int key, int after) =>
        after + 1 < Count ? Array.IndexOf(keys, (object)key, after + 1, Count - after - 1) : None;

    private void Grow()
    {
        short[] moreRows = new short[2 * rows.Length];
        int[] moreKeys = new int[2 * keys.Length];
        Array.Copy(rows, moreRows, rows.Length);
        Array.Copy(keys, moreKeys, keys.Length);
        rows = moreRows;
        keys = moreKeys;
    }
}
