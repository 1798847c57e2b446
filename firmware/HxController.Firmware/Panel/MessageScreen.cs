namespace HxController.Firmware;

/// <summary>A sentence, until any button is pressed.</summary>
internal sealed class MessageScreen(string text) : IScreen
{
    /// <summary>Fills the lines from <paramref name="row"/> on, breaking at spaces.</summary>
    public static string[] Wrap(string text, string[] lines, int row)
    {
        foreach (string word in text.Split(' '))
        {
            if (lines[row] != "" && lines[row].Length + word.Length >= Lcd.Columns && ++row == Lcd.Rows)
                break;
            lines[row] = lines[row] == "" ? word : lines[row] + " " + word;
        }

        return lines;
    }

    public string[] Lines(PanelContext rig) => Wrap(text, ["", "", "", ""], 0);

    public IScreen Press(Button button, PanelContext rig) => new HomeScreen();
}
