namespace HxController.Protocol;

/// <summary>Writes each setting that it is shown into an open JSON object.</summary>
internal sealed class SettingsWriter(JsonWriter json, bool withSecrets) : ISettingsVisitor
{
    private const int Decimals = 8;

    public double Number(string name, double value, double low, double high)
    {
        json.Name(name).Number(value, Decimals);
        return value;
    }

    public int Whole(string name, int value, int low, int high)
    {
        json.Name(name).Whole(value);
        return value;
    }

    public bool Flag(string name, bool value)
    {
        json.Name(name).Flag(value);
        return value;
    }

    public int Choice(string name, int value, string[] choices)
    {
        json.Name(name).Text(choices[value]);
        return value;
    }

    public string Text(string name, string value, TextKind kind)
    {
        if (withSecrets || kind != TextKind.Secret)
            json.Name(name).Text(value);
        return value;
    }

    public double[] Curve(string name, double[] value)
    {
        json.Name(name).Open('[');
        for (int i = 0; i < value.Length; i += 2)
            json.Open('[').Number(value[i], 4).Number(value[i + 1], 3).Close(']');
        json.Close(']');
        return value;
    }
}
