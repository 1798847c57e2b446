namespace HxController.Monitor.Web;

/// <summary>
/// Gives a monitor that has no rig a virtual one, for someone who has no command line to run the demo from.
/// </summary>
internal sealed class DemoRigStarter(Action start)
{
    private int wasUsed;

    public void Start()
    {
        if (Interlocked.Exchange(ref wasUsed, 1) == 0)
            start();
    }
}
