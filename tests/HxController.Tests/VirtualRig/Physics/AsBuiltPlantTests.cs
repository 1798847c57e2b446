using HxController.Simulation.Scenarios;
using HxController.VirtualRig;

namespace HxController.Tests.VirtualRig.Physics;

/// <summary>Each way in which a virtual rig can be wrong, against its own equation.</summary>
public sealed class AsBuiltPlantTests
{
    private const double Step = 0.25;

    [Theory]
    [InlineData(0.3, 1, 0)]
    [InlineData(0.5, 1, 1.2579)]
    [InlineData(1, 1, 3)]
    [InlineData(1, 0.8, 2.3323)]
    public void A_centrifugal_pump_works_against_its_lift(double duty, double flatAbove, double flow)
    {
        var side = new AsBuiltStream
        {
            Pump = PumpKind.Centrifugal,
            DeadBand = 0.3,
            FlatAbove = flatAbove,
        };
        Assert.Equal(flow, side.FlowAt(duty), 1e-4);
    }

    [Fact]
    public void The_power_law_is_Dittus_and_Boelters()
    {
        // Water at 50 °C has μ 0.5465 mPa·s, k 0.6406 W/(m·K) and Pr 3.567. So 20 g/s in 8.3 mm is Re 5614, and Nu
        // 35.85.
        var tube = new FlowPassage(new AsBuiltStream { Film = FilmLaw.Power, FilmFactor = 2 }, 3, 0, 0.0083);
        Check.Within(2 * 2767, tube.FilmCoefficient(0.020, 50), 0.01);
    }

    [Fact]
    public void A_late_transition_keeps_a_film_laminar()
    {
        // At Re 5614 Gz is 55.4, and Lévêque joined to 3.66 gives Nu 6.56.
        var late = new AsBuiltStream
        {
            Film = FilmLaw.Blend,
            TransitionStart = 6000,
            TransitionEnd = 9000,
        };
        Check.Within(506, new FlowPassage(late, 3, 0, 0.0083).FilmCoefficient(0.020, 50), 0.01);
    }

    [Fact]
    public void A_leg_delays_a_front_by_its_volume_and_keeps_it_sharp()
    {
        var leg = new PlugFlowHose(litres: 0.1, celsius: 20);
        leg.Flush(50, 0.097);
        Assert.Equal(20, leg.Outlet);
        leg.Flush(50, 0.005);
        Assert.Equal(50, leg.Outlet);
    }

    [Fact]
    public void A_thermostat_cycles_by_its_swing_and_period()
    {
        Plant plant = PlantOf(
            new AsBuiltRig
            {
                Bath = BathKind.Thermostat,
                BathSwing = 0.5,
                BathPeriod = 200,
            }
        );
        Run(plant, 0.5, 300);
        List<double> bath = Run(plant, 0.5, 2000);
        Assert.Equal(54.5, bath.Min(), 0.02);
        Assert.Equal(55.5, bath.Max(), 0.02);
        Assert.InRange(bath.Zip(bath.Skip(1)).Count(pair => pair.First < 55 && pair.Second >= 55), 9, 10);
    }

    [Fact]
    public void A_bath_sags_until_the_exchanger_takes_only_its_2_kW()
    {
        Plant plant = PlantOf(new AsBuiltRig { Bath = BathKind.Thermostat, UaFactor = 2 });
        Assert.InRange(Run(plant, 1, 4000)[^1], 20, 50);
        Check.Within(2000, plant.Load, 0.01);
    }

    [Fact]
    public void A_tank_loses_what_the_exchanger_takes()
    {
        Plant plant = PlantOf(new AsBuiltRig { Bath = BathKind.Tank, BathVolume = 20 });
        double joules = 0;
        for (int step = 0; step < 2400; step++)
        {
            plant.Advance(0.5, 0.5, Step);
            joules += plant.Load * Step;
        }

        // Water at 50 °C holds 0.988 kg/L × 4181 J/(kg·K).
        Check.Within(joules / (20 * 4131), 55 - plant.Hot.Inlet, 0.01);
    }

    [Fact]
    public void A_heavy_shell_stores_heat_and_none_is_lost()
    {
        Plant plant = PlantOf(TestRig.Typical(build => build.ShellHeatCapacity = 2000));
        Plant light = PlantOf(TestRig.Typical(build => build.ShellHeatCapacity = 0));
        double stored = plant.Exchanger.StoredEnergy;
        Run(plant, 0.4, 30);
        Run(light, 0.4, 30);
        Assert.Equal(plant.Exchanger.NetEnergyIn, plant.Exchanger.StoredEnergy - stored, 1e-3);
        Assert.True(plant.Cold.Outlet < light.Cold.Outlet - 1);
    }

    [Fact]
    public void A_plate_exchangers_conductance_goes_as_the_flow_to_0_7()
    {
        double UaAt(double duty)
        {
            Plant plant = PlantOf(new AsBuiltRig { Exchanger = ExchangerKind.Plate });
            Run(plant, duty, 100);
            return plant.Ua;
        }

        // These duties give 0.75 and 3 L/min.
        Check.Within(2.639, UaAt(1) / UaAt(0.4), 0.001);
    }

    [Fact]
    public void A_meter_reads_wrong_by_its_error()
    {
        SimulatedRig rig = TestRig.Built(
            TestRig.Typical(build => build.Cold.MeterError = -0.15),
            """{"mode":"manual","hotPump":1,"coldPump":1}"""
        );
        rig.Run(30);
        Check.Within(0.85 * 3, rig.Value(Field.ColdFlow), 0.01);
    }

    // Release 0.1's sums of both outlets' readings, under the same duties. One digit of one reading would show.
    [Theory]
    [InlineData("changeover", 23146.73)]
    [InlineData("cooler", 23159.90)]
    [InlineData("fouled-no-meters", 23067.07)]
    [InlineData("heater", 23155.14)]
    [InlineData("hot-by-hot", 23147.25)]
    [InlineData("out-of-reach", 23141.30)]
    [InlineData("supply-upsets", 23153.03)]
    [InlineData("wide-steps", 23159.72)]
    public void A_released_scenario_gives_the_plant_that_it_gave(string name, double sum)
    {
        Scenario scenario = ScenarioFile.BuiltIn().Single(scenario => scenario.Name == name);
        SimulatedRig rig = scenario.Build();
        string[] commands =
        [
            """{"mode":"manual","hotPump":0.9,"coldPump":0.4}""",
            """{"hotPump":0.3,"coldPump":0.8}""",
            """{"arrangement":"parallel","hotPump":0.5,"coldPump":0.3}""",
        ];
        double read = 0;
        foreach (string command in commands)
        {
            rig.Submit(command);
            read += rig.Record(100, () => rig.Sample[Field.HotOut].Or(0) + rig.Sample[Field.ColdOut].Or(0)).Sum();
        }

        Assert.Equal(sum, read, 0.005);
    }

    private static Plant PlantOf(AsBuiltRig build) => new(build, build.Settings().Pipe());

    // Gives the bath's temperature at each step.
    private static List<double> Run(Plant plant, double bothDuties, int seconds)
    {
        List<double> bath = [];
        for (int step = 0; step < seconds / Step; step++)
        {
            plant.Advance(bothDuties, bothDuties, Step);
            bath.Add(plant.Hot.Inlet);
        }

        return bath;
    }
}
