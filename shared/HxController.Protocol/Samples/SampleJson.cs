using HxController.Thermal;

namespace HxController.Protocol;

/// <summary>A sample as the flat JSON object of the telemetry and backlog topics.</summary>
internal static class SampleJson
{
    /// <param name="sample">The sample.</param>
    /// <param name="oldest">The lowest seq that the rig can still send again.</param>
    /// <param name="dropped">How many samples this boot has had to drop unacknowledged.</param>
    public static byte[] Write(Sample sample, int oldest, int dropped)
    {
        var json = new JsonWriter(896);
        json.Name("v").Whole(Sample.Version).Name("boot").Whole(sample.Boot).Name("seq").Whole(sample.Seq);
        json.Name("uptime").Scaled(sample.UptimeMilliseconds, 3).Name("simulated").Flag(sample.Simulated);
        for (int i = 0; i < Fields.Count; i++)
        {
            json.Name(Fields.Names[i]);
            if (sample.IsKnown((Field)i))
                json.Scaled(sample.GetScaled((Field)i), Fields.Decimals[i]);
            else
                json.Text(null);
        }

        json.Name("arrangement").Text(sample.ArrangementIsKnown ? Names.Arrangements[(int)sample.Arrangement] : null);
        json.Name("mode").Text(Names.Modes[(int)sample.Mode]);
        json.Name("outlet").Text(Names.Outlets[(int)sample.Outlet]).Name("pump").Text(Names.Pumps[(int)sample.Pump]);
        json.Name("controller").Text(Names.Controllers[(int)sample.Controller]);
        json.Name("steady").Flag(sample.Steady).Name("flowsEstimated").Flag(sample.FlowsEstimated);
        json.Name("unknownReason")
            .Text(sample.UnknownReason == UnknownReason.None ? null : Names.UnknownReasons[(int)sample.UnknownReason]);
        json.Name("faults").Open('[');
        for (int fault = 0; sample.Faults >> fault != 0; fault++)
            if (Faults.Has(sample.Faults, (Fault)fault))
                json.Text(Faults.Name((Fault)fault));
        json.Close(']');
        if (sample.WarmedProbe != null)
            json.Name("warmedProbe").Text(sample.WarmedProbe);
        return json.Name("oldest").Whole(oldest).Name("dropped").Whole(dropped).Finish();
    }

    /// <summary>The line for the USB port: the same object, with the rig's name first.</summary>
    public static string Line(string rig, byte[] json) =>
        "{\"rig\":\"" + rig + "\"," + Ascii.Text(json, 1, json.Length - 1);
}
