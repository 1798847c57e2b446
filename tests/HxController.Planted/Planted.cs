namespace HxController.Planted;

internal enum Mode
{
    Off,
}

internal static class Names
{
    public static readonly string[] Modes = ["off"];

    public static string Of(Mode mode) => Modes[(int)mode];
}

internal interface IDefaultMethod
{
    int One() => 1;
}

internal sealed class GenericType<T>
{
    public T? Value { get; set; }
}

internal static class GenericMethod
{
    public static T Same<T>(T value) => value;
}

internal static class GenericDelegate
{
    public static int Call(System.Func<int> function) => function();
}

internal static class SquareArray
{
    public static double Corner() => (new double[2, 2])[0, 0];
}

internal static class EnumText
{
    public static string Of(Mode mode) => mode.ToString();
}

internal static class DoubleText
{
    public static string Of(double value) => "is " + value;
}

internal static class InterpolatedDouble
{
    public static string Of(double value) => $"is {value} K";
}

internal static class CheckedSum
{
    public static int Of(int a, int b) => checked(a + b);
}

internal static class DeepStack
{
    public static int Sum(int a, int b)
    {
        try
        {
            return a / b;
        }
        catch (System.Exception)
        {
            return a + (b + (a + b * a));
        }
    }
}

internal static class StaticOrder
{
    public static readonly string First = Names.Modes[0];
}

internal static class IndirectStaticOrder
{
    public static readonly string First = Names.Of(Mode.Off);
}
