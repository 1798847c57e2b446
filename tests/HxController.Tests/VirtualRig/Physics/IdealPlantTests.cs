using HxController.VirtualRig;

namespace HxController.Tests.VirtualRig.Physics;

/// <summary>The ideal plant, against the textbook.</summary>
public sealed class IdealPlantTests
{
    [Theory]
    [InlineData(0, 1.0, 0.4, 50)]
    [InlineData(1, 1.0, 0.4, 50)]
    [InlineData(0, 0.4, 0.4, 120)]
    [InlineData(1, 0.4, 0.4, 120)]
    [InlineData(1, 3.0, 2.5, 20)]
    [InlineData(1, 0.4, 3.0, 150)]
    public void At_steady_state_it_agrees_with_the_textbook_relations(
        int counter,
        double hotFlow,
        double coldFlow,
        double ua
    )
    {
        Plant plant = Settled(
            new Plant(new AsBuiltRig(), new RigSettings().Pipe())
            {
                GivenUa = Reading.Of(ua),
                LossPerMetre = 0,
                ValvePosition = counter,
            },
            hotFlow,
            coldFlow
        );
        double least = Math.Min(plant.Hot.CapacityRate, plant.Cold.CapacityRate);
        double cr = least / Math.Max(plant.Hot.CapacityRate, plant.Cold.CapacityRate);
        double decay = Math.Exp(-ua / least * (counter == 1 ? 1 - cr : 1 + cr));
        double expected = least * 35 * (1 - decay) / (counter == 1 ? 1 - cr * decay : 1 + cr);
        Check.Within(expected, plant.Hot.CapacityRate * (55 - plant.Hot.Outlet), 0.01);
        Check.Within(expected, plant.Cold.CapacityRate * (plant.Cold.Outlet - 20), 0.01);
    }

    [Fact]
    public void Energy_is_conserved_through_transients()
    {
        var plant = new Plant(new AsBuiltRig(), new RigSettings().Pipe());
        var random = new Random(1);
        double stored = plant.Exchanger.StoredEnergy;
        for (int change = 0; change < 200; change++)
        {
            (plant.ValvePosition, plant.Hot.Supply) = (random.Next(3) / 2.0, 30 + random.Next(30));
            (double hot, double cold) = (random.NextDouble(), random.NextDouble());
            for (int step = 0; step < 40; step++)
                plant.Advance(hot, cold, 0.25);
            Assert.Equal(plant.Exchanger.NetEnergyIn, plant.Exchanger.StoredEnergy - stored, 1e-3);
            Assert.InRange(plant.Cold.Outlet, 19.99, 60);
        }
    }

    [Fact]
    public void A_changeover_moves_the_cold_outlet_by_3_to_4_K_and_above_the_hot_one()
    {
        Plant plant = Settled(new Plant(new AsBuiltRig(), new RigSettings().Pipe()) { ValvePosition = 0 }, 1.0, 0.4);
        double parallel = plant.Cold.Outlet;
        Assert.True(parallel < plant.Hot.Outlet);
        plant.ValvePosition = 1;
        Settled(plant, 1.0, 0.4);
        Assert.InRange(plant.Cold.Outlet - parallel, 3, 4);
        Assert.True(plant.Cold.Outlet > plant.Hot.Outlet);
        Assert.InRange(plant.Ua / plant.Cold.CapacityRate, 1.6, 1.9);
    }

    private static Plant Settled(Plant plant, double hotFlow, double coldFlow)
    {
        for (int step = 0; step < 4000; step++)
            plant.Advance(0.2 + hotFlow / 3.75, 0.2 + coldFlow / 3.75, 0.25);
        return plant;
    }
}
