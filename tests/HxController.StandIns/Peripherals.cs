using System;
using System.Collections;
using HxController.Firmware;
using HxController.StandIns;
using HxController.Thermal;
using nanoFramework.Hardware.Esp32;

// The members of nanoFramework's device packages that the adapters call, with upstream's signatures and quirks.
namespace nanoFramework.Hardware.Esp32
{
    internal enum DeviceFunction
    {
        None,
        I2C1_DATA,
        I2C1_CLOCK,
        COM3_TX,
        COM3_RX,
        PWM1,
        PWM2,
    }

    internal static class Configuration
    {
        public static void SetPinFunction(int pin, DeviceFunction value) => FakeEsp32.Current.Functions[pin] = value;
    }
}

namespace nanoFramework.Device.OneWire
{
    internal sealed class OneWireHost
    {
        private readonly HxController.VirtualRig.VirtualOneWire bus = FakeEsp32.Current.Bench.OneWire;

        public OneWireHost()
        {
            FakeEsp32 chip = FakeEsp32.Current;
            if (
                chip.OneWireTaken
                || chip.Functions[21] != DeviceFunction.COM3_RX
                || chip.Functions[22] != DeviceFunction.COM3_TX
            )
                throw new InvalidOperationException();
            chip.OneWireTaken = true;
        }

        public bool TouchReset() => bus.Reset();

        /// <summary>Not the byte read back: 1 where the echo matched.</summary>
        public byte WriteByte(byte value) => bus.Write(value) ? (byte)1 : (byte)0;

        public byte ReadByte() => bus.Read();

        public ArrayList FindAllDevices()
        {
            var found = new ArrayList();
            foreach (byte[] rom in bus.FindDevices())
                found.Add(rom);
            return found;
        }
    }
}

namespace System.Device.Pwm
{
    internal sealed class PwmChannel
    {
        private readonly FakeEsp32 chip = FakeEsp32.Current;
        private readonly Side pump;
        private double duty;

        private PwmChannel(Side pump) => this.pump = pump;

        /// <summary>NaN passes, and one flag for all channels decides whether a change has any effect.</summary>
        public double DutyCycle
        {
            get => duty;
            set
            {
                if (!double.IsNaN(value) && (value < 0 || value > 1))
                    throw new ArgumentOutOfRangeException(nameof(value));
                duty = (int)(value * 10000) / 10000.0;
                if (chip.PwmStarted)
                    chip.Bench.Wiring.SetDuty(pump, duty);
            }
        }

        public static PwmChannel? CreateFromPin(int pin, int frequency = 400, double dutyCyclePercentage = 0.5) =>
            FakeEsp32.Current.Functions[pin] is DeviceFunction.PWM1 or DeviceFunction.PWM2 && frequency > 0
                ? new PwmChannel(pin == 25 ? Side.Hot : Side.Cold) { DutyCycle = dutyCyclePercentage }
                : null;

        public void Start()
        {
            chip.PwmStarted = true;
            DutyCycle = duty;
        }

        public void Stop()
        {
            chip.Bench.Wiring.SetDuty(pump, 0);
            chip.PwmStarted = false;
        }
    }
}

namespace System.Device.Gpio
{
    internal enum PinMode
    {
        Input,
        InputPullUp,
        Output,
    }

    internal readonly struct PinValue(bool isHigh)
    {
        private readonly bool isHigh = isHigh;

        public static PinValue Low => new(false);

        public static implicit operator PinValue(bool value) => new(value);

        public static explicit operator bool(PinValue value) => value.isHigh;
    }

    internal enum GpioPulsePolarity
    {
        Both,
        Falling,
        Rising,
    }

    internal sealed class GpioController
    {
        private readonly FakeEsp32 chip = FakeEsp32.Current;

        /// <summary>Pins from 34 up are inputs with no pulls.</summary>
        public GpioPin OpenPin(int pinNumber, PinMode mode) =>
            pinNumber >= 34 && mode != PinMode.Input
                ? throw new ArgumentException("That pin has no such mode.")
                : new GpioPin(chip.Bench.Wiring, (Pin)pinNumber, mode);
    }

    internal sealed class GpioPin(IPins wiring, Pin pin, PinMode mode)
    {
        public PinValue Read() => wiring.IsHigh(pin);

        public void Write(PinValue value) =>
            wiring.Write(
                mode == PinMode.Output ? pin : throw new ArgumentException("That pin is no output."),
                (bool)value
            );
    }

    internal struct GpioPulseCount
    {
        public long Count;
    }

    internal sealed class GpioPulseCounter(int pinNumberA, int pinNumberB = -1)
    {
        private bool started;

        public GpioPulsePolarity Polarity { get; set; } = GpioPulsePolarity.Falling;

        public ushort FilterPulses { get; set; }

        public void Start() =>
            started =
                FilterPulses <= 1023 && pinNumberB < 0
                    ? true
                    : throw new ArgumentException("The counter cannot start.");

        public GpioPulseCount Read() =>
            new()
            {
                Count = !started
                    ? 0
                    : FakeEsp32.Current.Bench.Read(pinNumberA == 34 ? Side.Hot : Side.Cold)
                        * (Polarity == GpioPulsePolarity.Both ? 2 : 1),
            };
    }
}

namespace System.Device.I2c
{
    internal enum I2cBusSpeed
    {
        StandardMode,
    }

    internal enum I2cTransferStatus
    {
        SlaveAddressNotAcknowledged,
        FullTransfer,
    }

    internal readonly struct I2cTransferResult(I2cTransferStatus status)
    {
        public I2cTransferStatus Status { get; } = status;
    }

    internal sealed class I2cConnectionSettings(int busId, int deviceAddress, I2cBusSpeed busSpeed)
    {
        public int BusId { get; } = busId;

        public int DeviceAddress { get; } = deviceAddress;

        public I2cBusSpeed BusSpeed { get; } = busSpeed;
    }

    internal sealed class I2cDevice(I2cConnectionSettings settings) : IDisposable
    {
        /// <summary>
        /// Upstream takes a SpanByte, to which a byte array converts by itself. A missing device is a status, not an
        /// exception.
        /// </summary>
        public I2cTransferResult Write(byte[] buffer)
        {
            FakeEsp32 chip = FakeEsp32.Current;
            bool wired =
                settings.BusId == 1
                && chip.Functions[18] == DeviceFunction.I2C1_DATA
                && chip.Functions[19] == DeviceFunction.I2C1_CLOCK;
            return new(
                wired && chip.Bench.Lcd.Write(settings.DeviceAddress, buffer)
                    ? I2cTransferStatus.FullTransfer
                    : I2cTransferStatus.SlaveAddressNotAcknowledged
            );
        }

        public void Dispose() { }
    }
}
