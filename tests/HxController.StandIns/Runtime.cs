using HxController.StandIns;

// The members of nanoFramework's runtime and file packages that the adapters call.
namespace nanoFramework.Runtime.Native
{
    internal static class Power
    {
        public static void RebootDevice() => FakeEsp32.Current.Reboots++;
    }

    internal static class GC
    {
        public static uint Run(bool compactHeap) => FakeEsp32.Current.FreeHeap;
    }

    internal static class SystemInfo
    {
        public static string TargetName => "ESP32_REV3";

        public static System.Version Version => new(1, 17, 0, 1);
    }
}

namespace System.Text
{
    internal sealed class Encoding
    {
        public static Encoding UTF8 { get; } = new();

#pragma warning disable CA1822 // Upstream's is an instance's.
        public string GetString(byte[] bytes, int index, int count)
        {
            char[] text = new char[count];
            for (int i = 0; i < count; i++)
                text[i] = (char)bytes[index + i];
            return new string(text);
        }
#pragma warning restore CA1822
    }
}

namespace System
{
    internal static class Environment
    {
        public static long TickCount64 => FakeEsp32.Current.Bench.Milliseconds;
    }

#if !NANOFRAMEWORK_1_0
    internal static class Console
    {
        public static void Write(string value) => FakeEsp32.Current.UsbText += value;

        public static void WriteLine(string value)
        {
            FakeEsp32.Current.UsbLines.Add(FakeEsp32.Current.UsbText + value);
            FakeEsp32.Current.UsbText = "";
        }
    }
#endif
}

namespace System.IO
{
    internal static class File
    {
        public static bool Exists(string path) => FakeEsp32.Current.Flash.Read(NameIn(path)) != null;

        public static byte[] ReadAllBytes(string path) =>
            FakeEsp32.Current.Flash.Read(NameIn(path)) ?? throw new InvalidOperationException("There is no such file.");

        public static void WriteAllBytes(string path, byte[] bytes) =>
            FakeEsp32.Current.Flash.Write(NameIn(path), bytes);

        public static void Delete(string path) => FakeEsp32.Current.Flash.Delete(NameIn(path));

        private static string NameIn(string path) =>
            path.StartsWith("I:\\") ? path.Substring(3) : throw new ArgumentException("The flash is drive I.");
    }
}
