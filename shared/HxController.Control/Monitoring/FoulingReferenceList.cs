using System;

namespace HxController.Control;

/// <summary>Clean points side by side in one array, which takes a third of the heap that an object for each would.</summary>
internal sealed class FoulingReferenceList
{
    private const int Size = (int)FoulingReferencePoint.Slot.Count;

    private float[] numbers = new float[0];

    public int Count => numbers.Length / Size;

    /// <summary>A copy.</summary>
    public FoulingReferencePoint this[int index] => new(numbers, index * Size);

    public void Add(FoulingReferencePoint point)
    {
        float[] longer = new float[numbers.Length + Size];
        Array.Copy(numbers, longer, numbers.Length);
        point.CopyTo(longer, numbers.Length);
        numbers = longer;
    }

    public void Clear() => numbers = new float[0];
}
