using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>Prints each sample on the USB port, and now and then what the board says of itself.</summary>
internal sealed class UsbReporter(
    ISerialLine usb,
    HostServices host,
    RigStatus status,
    Backlog backlog,
    BacklogReader reader
)
{
    // Whoever opens the port later should not wait long to learn what they are listening to.
    private const int SamplesBetweenInfos = 30;
    private const int MostBehind = 2;

    private int printed = Sample.BeforeFirst;
    private int infoDue;
    private string? toldProblem;
    private string? checkedName;
    private long nameCheck;

    /// <summary>Prints the next sample, if there is one.</summary>
    public void Step()
    {
        if (printed == backlog.Newest)
            return;
        // A board that has fallen behind would only fall further by unpacking what it missed.
        int seq = backlog.Newest - printed > MostBehind ? backlog.Newest : printed + 1;
        string? problem = status.NetworkProblem;
        if (problem != null && problem != toldProblem)
            usb.WriteLine("HxController has no network: " + problem);
        toldProblem = problem;
        if (seq >= infoDue)
        {
            Print(InfoJson.ForUsb(host, status));
            infoDue = seq + SamplesBetweenInfos;
        }
        reader.PrintLive(seq, Print);
        printed = seq;
    }

    // The same object, with the rig's name first and a checksum last.
    private void Print(JsonWriter json)
    {
        string rig = status.Settings.Rig;
        if (rig != checkedName)
            nameCheck = UsbLineChecksum.Begin(Ascii.Bytes(rig));
        checkedName = rig;
        int end = json.Length - 1;
        long check = UsbLineChecksum.Finish(nameCheck, json.Buffer, 1, end);
        usb.Write("{\"rig\":\"" + rig + "\",");
        usb.Write(json.Buffer, 1, end - 1);

        usb.WriteLine(UsbLineChecksum.Mark + check.ToString() + "}");
    }
}
