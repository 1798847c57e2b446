using HxController.StandIns;

// The members of nanoFramework's runtime and file packages that the adapters call.
namespace nanoFramework.Runtime.Native
{
    internal static class Power
    {
        public static void RebootDevice() => Chip.Current.Reboots++;
    }
}

namespace System
{
    internal static class Environment
    {
        public static long TickCount64 => Chip.Current.Bench.Milliseconds;
    }

#if !NANOFRAMEWORK_1_0
    internal static class Console
    {
        public static void WriteLine(string value) => Chip.Current.UsbLines.Add(value);
    }
#endif
}

namespace System.IO
{
    internal static class File
    {
        public static bool Exists(string path) => Chip.Current.Flash.Read(NameIn(path)) != null;

        public static byte[] ReadAllBytes(string path) =>
            Chip.Current.Flash.Read(NameIn(path)) ?? throw new InvalidOperationException("There is no such file.");

        public static void WriteAllBytes(string path, byte[] bytes) => Chip.Current.Flash.Write(NameIn(path), bytes);

        public static void Delete(string path) => Chip.Current.Flash.Delete(NameIn(path));

        private static string NameIn(string path) =>
            path.StartsWith("I:\\") ? path.Substring(3) : throw new ArgumentException("The flash is drive I.");
    }
}
