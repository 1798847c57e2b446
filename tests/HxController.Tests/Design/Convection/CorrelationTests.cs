using HxController.Design;

namespace HxController.Tests.Design.Convection;

/// <summary>Film and friction correlations, against published values.</summary>
public sealed class CorrelationTests
{
    [Fact]
    public void Every_reference_correlation_holds() => Assert.All(Repo.Rows(Repo.Data("correlations.csv")), row =>
        {
            Dictionary<string, double> x = row[1]
                .Split(' ')
                .Select(pair => pair.Split('='))
                .ToDictionary(pair => pair[0], pair => pair[1].Number());
            double Nusselt(Correlation correlation) =>
                correlation.Nusselt(
                    new FlowState(x["re"], x["pr"])
                    {
                        LengthOverDiameter = x.GetValueOrDefault("l_over_d", 1e9),
                        ViscosityRatio = x.GetValueOrDefault("mu_over_mu_wall", 1),
                        IsHeated = row[0] != "dittus_boelter_cooling",
                    }
                );
            double actual = row[0] switch
            {
                "colebrook_darcy" => Friction.Colebrook(x["re"], x["roughness_over_d"]),
                "gnielinski_with_petukhov_friction" => Nusselt(Correlation.Gnielinski),
                "dittus_boelter_heating" or "dittus_boelter_cooling" => Nusselt(Correlation.DittusBoelter),
                "sieder_tate_turbulent" => Nusselt(Correlation.SiederTate),
                "sieder_tate_laminar" => Nusselt(Correlation.SiederTateLaminar),
                "hausen_thermal_entry" => Nusselt(Correlation.Hausen),
                "cylinder_churchill_bernstein" => Nusselt(Correlation.ChurchillBernstein),
                _ => Lmtd.CorrectionFactor(
                    Arrangement.ShellAndTube,
                    x["hot_in"],
                    x["hot_out"],
                    x["cold_in"],
                    x["cold_out"],
                    (int)x["shells"]
                ),
            };
            Check.Within(row[2].Number(), actual, 1e-6);
        });

    [Theory]
    [InlineData(2300)]
    [InlineData(4000)]
    public void Nothing_jumps_at_the_ends_of_the_transition(double reynolds)
    {
        double Nusselt(double at) =>
            Correlation.For(FlowKind.Internal, at).Nusselt(new FlowState(at, 5) { LengthOverDiameter = 100 });
        Check.Within(Nusselt(reynolds - 1e-6), Nusselt(reynolds + 1e-6), 1e-7);
        Check.Within(Friction.Continuous(reynolds - 1e-6), Friction.Continuous(reynolds + 1e-6), 1e-7);
    }

    [Fact]
    public void Laminar_channels_give_the_textbook_values()
    {
        Check.Within(2.98, Channel.Rectangle(1, 1).DevelopedNusselt, 0.005);
        Check.Within(4.44, Channel.Rectangle(1, 4).DevelopedNusselt, 0.005);
        Check.Within(62.2, Channel.Rectangle(2, 1).LaminarFriction, 0.005);
        Check.Within(5.74, Channel.Annulus(1, 2).DevelopedNusselt, 0.005);
        Check.Within(95.25, Channel.Annulus(1, 2).LaminarFriction, 0.001);
    }

    [Fact]
    public void Blasius_gives_the_textbook_value() => Check.Within(0.03164, Friction.Blasius(1e4), 1e-12);

    [Fact]
    public void Petukhov_and_Gnielinski_agree_in_full_turbulence() =>
        Check.Within(Correlation.Gnielinski.Nusselt(new(1e6, 5)), Correlation.Petukhov.Nusselt(new(1e6, 5)), 0.04);
}
