using CsCheck;
using Check = HxController.Tests.Support.Check;

namespace HxController.Tests.Thermal;

/// <summary>Water's properties, against reference tables.</summary>
public sealed class WaterTests
{
    [Fact]
    public void Water_matches_IAPWS()
    {
        foreach (double[] row in Repo.Rows(Repo.Data("water.csv")).Select(row => row.Select(Repo.Number).ToArray()))
        {
            Check.Within(row[1], Water.Density(row[0]), 0.001);
            Check.Within(row[2], Water.SpecificHeat(row[0]), 0.001);
            Check.Within(row[3], Water.Viscosity(row[0]), 0.005);
            Check.Within(row[4], Water.Conductivity(row[0]), 0.005);
            Check.Within(row[5], Water.Prandtl(row[0]), 0.005);
        }
    }
}
