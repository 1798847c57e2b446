using System;
using System.Threading;
using HxController.Firmware;
using HxController.Protocol;
using HxController.VirtualRig;

namespace HxController.Esp32;

/// <summary>Wires the adapters to the firmware, and starts its threads.</summary>
internal static class Program
{
    private const int PauseAfterFailure = 10000;

    // It returns, which frees its thread's memory. The runtime goes on for as long as any thread does.
    public static void Main()
    {
        var system = new BoardSystem();
        try
        {
            Assemble(system, boot: new Random().Next(), out _).Start();
        }
        catch (Exception problem)
        {
            GiveUp(problem, system);
        }
    }

    public static RigThreads Assemble(BoardSystem system, int boot, out RigFirmware rig)
    {
        // First of all, so that the pumps' supply and the valves are driven off.
        var pins = new GpioPins();
        var files = new FlashFiles();
        SettingsStore settings = new SettingsStore(files).Load();
        var host = new HostServices(boot, system, system)
        {
            Usb = system,
            Heap = system,
            Runtime = BoardSystem.Runtime,
            Mqtt = settings.Current.BrokerAddress == "" ? null : new WifiMqtt(files),
        };
        if (!settings.Current.Simulate)
        {
            rig = new RigFirmware(
                new BenchHardware(
                    system,
                    new OneWireBus(),
                    new PumpPwm(),
                    new MeterCounters(),
                    pins,
                    new I2cBus(),
                    files
                ),
                host,
                settings
            );
            return new RigThreads(rig, system, null);
        }

        var simulated = new VirtualBench(settings.Current, AsBuiltRig.Ideal(), seed: 1);
        BenchHardware ports = simulated.Ports();
        ports.FixedProbes = simulated.ProbeCodes;
        rig = new RigFirmware(ports, host, settings);

        // Nothing real can move, and on USB alone nobody could start it.
        rig.Control.Commands.Submit(new RigCommand { Mode = Mode.Auto });
        return new RigThreads(rig, system, simulated.AdvanceOneSecond);
    }

    // The pause leaves time to read this, and to flash the board again.
    private static void GiveUp(Exception problem, BoardSystem system)
    {
        Console.WriteLine("HxController cannot start: " + RestartReasonFile.Describe(problem));
        Thread.Sleep(PauseAfterFailure);
        system.Restart();
    }
}
