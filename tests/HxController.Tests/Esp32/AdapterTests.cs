extern alias esp32;
using System.Text;
using HxController.Firmware;
using HxController.Recording.Usb;
using HxController.VirtualRig;
using BoardSystem = esp32::HxController.Esp32.BoardSystem;
using FakeEsp32 = esp32::HxController.StandIns.FakeEsp32;
using Message = esp32::nanoFramework.M2Mqtt.Messages.MqttMsgPublishEventArgs;
using MqttClient = esp32::nanoFramework.M2Mqtt.MqttClient;
using Program = esp32::HxController.Esp32.Program;

namespace HxController.Tests.Esp32;

/// <summary>Main and the adapters, over stand-ins for the nanoFramework packages.</summary>
public sealed class AdapterTests
{
    private const string Network =
        """ "rig":"lab","wifiSsid":"net","brokerAddress":"127.0.0.1","brokerUser":"lab","brokerPassword":"secret" """;

    private readonly FakeEsp32 chip = FakeEsp32.Current = new FakeEsp32(
        new VirtualBench(new RigSettings(), new AsBuiltRig { ProbeError = 0 }, seed: 1)
    );

    private MqttClient Client => (MqttClient)chip.Clients[^1]!;

    [Fact]
    public void A_provisioned_board_holds_its_target_through_every_adapter()
    {
        RigFirmware rig = Boot(
            Network
                + ","
                + string.Join(
                    ',',
                    WireNames.Roles.Zip(chip.Bench.ProbeCodes, (role, rom) => $"\"{role}Probe\":\"{rom}\"")
                )
        );
        Run(rig, 2);
        Assert.Equal(("hx-lab lab secret", "hx/lab/status offline"), (Client.Login, Client.RetainedWill));
        Client.Deliver("hx/lab/command", """{"mode":"auto","target":42,"arrangement":"parallel"}"""u8.ToArray(), false);
        List<Message> sent = Run(rig, 300);

        Assert.InRange(chip.Bench.Plant.Cold.Outlet, 41.8, 42.2);
        Check.Within(chip.Bench.Plant.Hot.Flow, rig.Status.Latest![Field.HotFlow].Value, 0.02);
        Assert.Equal((0, 0), (chip.Bench.Plant.ValvePosition, chip.Bench.Plant.DeadHeadSeconds));
        Assert.Equal(300, sent.Count(message => message.Topic == "hx/lab/telemetry"));
        Assert.Equal("auto   42.0 parallel", chip.Bench.Lcd.Line(3));
        Assert.StartsWith("""{"rig":"lab","v":1,""", (string)chip.UsbLines[^1]!);
        Assert.Contains(",\"check\":", (string)chip.UsbLines[^1]!);
        Assert.True(
            new LineChecksumValidator().IsValid(System.Text.Encoding.ASCII.GetBytes((string)chip.UsbLines[^1]!))
        );
        Assert.Null(chip.Flash.Read("provision.json"));

        // The second pump must still follow after the first has stopped.
        Client.Deliver("hx/lab/command", """{"mode":"manual","hotPump":0,"coldPump":0.9}"""u8.ToArray(), false);
        Run(rig, 2);
        Assert.Equal((0, 0.9), (chip.Bench.Wiring.Signal(Side.Hot), chip.Bench.Wiring.Signal(Side.Cold)));
    }

    [Fact]
    public void A_fresh_board_starts_with_its_outputs_off_and_asks_for_its_probes()
    {
        RigFirmware rig = Boot(null);
        Run(rig, 3);
        Assert.Null(rig.Network);
        Assert.False(chip.Bench.Wiring.IsHigh(Pin.PumpSupply));
        Assert.Equal((0, 0), (chip.Bench.Wiring.Signal(Side.Hot), chip.Bench.Wiring.Signal(Side.Cold)));
        Assert.Contains("\"newProbe\",\"hotInUnassigned\"", (string)chip.UsbLines[^1]!);
    }

    [Fact]
    public void Without_wifi_the_flash_is_not_rewritten_at_each_try()
    {
        chip.WifiInRange = false;
        RigFirmware rig = Boot(Network);
        Run(rig, 120);
        Assert.Equal((0, 1), (chip.WifiFlashWrites, chip.WifiAdapters));
        chip.WifiInRange = true;
        Run(rig, 400);
        Assert.True(Client.IsConnected);
    }

    [Fact]
    public void A_refused_client_is_disposed_and_a_dead_link_cannot_fill_the_heap()
    {
        chip.BrokerRefuses = true;
        RigFirmware rig = Boot(Network);
        Run(rig, 20);
        Assert.All(chip.Clients.Cast<MqttClient>(), client => Assert.False(client.HasThreads));
        chip.BrokerRefuses = false;
        Run(rig, 200, drain: false);
        Assert.All(chip.Clients.Cast<MqttClient>(), client => Assert.InRange(client.Queue.Count, 0, 24));
    }

    private void Provide(string settings) =>
        chip.Flash.Write("provision.json", Encoding.UTF8.GetBytes("{\"v\":1,\"settings\":{" + settings + "}}"));

    private RigFirmware Boot(string? settings)
    {
        if (settings != null)
            Provide(settings);
        Program.Assemble(new BoardSystem(), boot: 1, out RigFirmware rig);
        return rig;
    }

    private List<Message> Run(RigFirmware rig, int seconds, bool drain = true)
    {
        List<Message> sent = [];
        for (int second = 0; second < seconds; second++)
        {
            chip.Bench.AdvanceOneSecond();
            rig.Supervisor.Step();
            rig.Control.Tick();
            rig.Network?.Step();
            rig.Usb!.Step();
            for (int step = 0; step < 7; step++)
                rig.Panel.Step();
            if (!drain || chip.Clients.Count == 0)
                continue;
            sent.AddRange(Client.Queue.Cast<Message>());
            Client.Queue.Clear();
        }

        return sent;
    }
}
