using System;
using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>The settings in flash, as {"v":1,"settings":{…}}.</summary>
internal sealed class SettingsStore(IFileStore files)
{
    /// <summary>
    /// Settings from a PC, in the same form. They are laid over the stored ones at the next start, and then removed.
    /// </summary>
    public const string ProvisionFile = "provision.json";

    private readonly RedundantFile settingsFile = new(files, "settings");

    public RigSettings Current { get; private set; } = new();

    /// <summary>Why the stored or provisioned settings could not be used, or null.</summary>
    public string? LoadError { get; private set; }

    public SettingsStore Load()
    {
        try
        {
            if (settingsFile.Load() is { } stored)
                Current = Read(stored, Current, skipUnknown: true);
            if (settingsFile.IsLost)
                LoadError = "both copies of the settings are damaged";
        }
        catch (Exception problem)
        {
            LoadError = "the settings cannot be read: " + problem.Message;
        }

        try
        {
            if (files.Read(ProvisionFile) is not { } provided)
                return this;
            Save(Read(provided, Current, skipUnknown: false));
            files.Delete(ProvisionFile);
        }
        catch (Exception problem)
        {
            LoadError = ProvisionFile + " cannot be used: " + problem.Message;
        }

        return this;
    }

    /// <summary>It changes nothing, nor does <see cref="Finish"/>, and any thread may call them.</summary>
    public SettingsDraft Draft(JsonValue patch)
    {
        var draft = new SettingsDraft(Current);
        draft.Refusal = TryCatch.RunUnlessOutOfMemory(() => Fill(draft, patch))?.Message;
        return draft;
    }

    /// <summary>A step of its own, so that the patch's message can be let go first.</summary>
    public void Finish(SettingsDraft draft)
    {
        if (draft.Result is { } result && result != draft.Basis)
            draft.Refusal = TryCatch.RunUnlessOutOfMemory(() => draft.File = FileOf(result))?.Message;
    }

    /// <summary>It is quick where a draft has these very settings for its result.</summary>
    public void Save(RigSettings settings, SettingsDraft? draft = null)
    {
        settingsFile.Write(draft is { File: { } file } && draft.Result == settings ? file : FileOf(settings));
        Current = settings;
    }

    private static void Fill(SettingsDraft draft, JsonValue patch)
    {
        draft.HardwareSetting = SettingsPatch.FirstHardwareSetting(patch);
        RigSettings patched = SettingsPatch.Apply(draft.Basis, patch, skipUnknown: false, out bool differs);
        draft.Result = differs ? patched : draft.Basis;
    }

    private byte[] FileOf(RigSettings settings)
    {
        JsonWriter json = RedundantFile
            .NewWriter(settings.RoughJsonLength)
            .Name("v")
            .Whole(RigSettings.Version)
            .Name("settings")
            .Open('{');
        settings.Visit(new SettingsWriter(json, withSecrets: true));
        return settingsFile.AddHeader(json.Close('}').Close('}'));
    }

    private static RigSettings Read(byte[] bytes, RigSettings under, bool skipUnknown)
    {
        JsonValue json = JsonExpect.Object(JsonReader.Parse(bytes), "the file");
        if (json.Find("v") is not { } version || json.Find("settings") is not { } settings)
            throw new RefusedException("it needs v and settings");
        if (version.Number != RigSettings.Version)
            throw new RefusedException("it is from a newer firmware");
        return SettingsPatch.Apply(under, settings, skipUnknown);
    }
}
