namespace HxController.Protocol;

/// <summary>What a text setting holds, which decides how it is checked and whether it is shown.</summary>
internal enum TextKind
{
    Plain,
    Secret,
    RigName,
    RomCode,
    IpAddress,
}

/// <summary>Is shown each setting with its limits, and returns the value that the setting has from then on.</summary>
internal interface ISettingsVisitor
{
    double Number(string name, double value, double low, double high);

    int Whole(string name, int value, int low, int high);

    bool Flag(string name, bool value);

    int Choice(string name, int value, string[] choices);

    string Text(string name, string value, TextKind kind);

    double[] Curve(string name, double[] value);
}
