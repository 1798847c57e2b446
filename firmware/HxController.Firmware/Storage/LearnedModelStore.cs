using HxController.Control;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// What has been learned of the rig, kept over a restart. Each part carries the <see cref="SettingsFingerprint"/> that it was
/// learned under, and is left unread where the settings have changed since.
/// </summary>
internal sealed class LearnedModelStore(IFileStore files)
{
    private const int Version = 2;
    private const int Decimals = 3;
    private const int PointSize = (int)FoulingReferencePoint.Slot.Count;
    private const int MostValues = 16 + StoredModel.Values + FoulingEstimator.MostPoints * (PointSize + 1);

    // Seconds: of running before anything is worth saving, and between two saves.
    private const double LeastRunning = 300;
    private const double LeastInterval = 1200;

    private readonly RedundantFile twin = new(files, "learned");
    private bool isRequested;
    private double unsavedRunning;
    private double sinceSave = LeastInterval;

    /// <summary>By itself at most three times an hour, to spare the flash.</summary>
    public bool IsDue => isRequested || (unsavedRunning >= LeastRunning && sinceSave >= LeastInterval);

    /// <summary>A file that cannot be read costs only the time to learn again.</summary>
    public void Restore(RigSettings settings, ModelObserver observer, FoulingEstimator gauge) =>
        TryCatch.Run(() =>
        {
            if (twin.Load() is not { } bytes)
                return;
            JsonValue json = JsonReader.Parse(bytes, MostValues);
            double version = json.Find("v")!.Number;
            if (version is not (1 or Version) || json.Find("pipe")!.Number != SettingsFingerprint.OfPipe(settings))
                return;
            gauge.CleanFor = json.Find("cleanFor")!.Number;
            if (json.Find("instruments")!.Number == SettingsFingerprint.OfInstruments(settings))
                RestorePoints(json.Find("clean")!, gauge);
            if (json.Find("water")!.Number == SettingsFingerprint.OfHydraulics(settings))
                RestoreModel(json, version, observer.Model, settings);
        });

    /// <summary>Someone has said something that a restart must not undo, so a save is due now.</summary>
    public void RequestSave() => isRequested = true;

    /// <summary>Call each tick.</summary>
    public void Count(bool isRunning, double seconds)
    {
        sinceSave += seconds;
        if (isRunning)
            unsavedRunning += seconds;
    }

    public void Save(RigSettings settings, ModelObserver observer, FoulingEstimator gauge)
    {
        twin.Write(twin.AddHeader(ToJson(settings, observer, gauge)));
        unsavedRunning = sinceSave = 0;
        isRequested = false;
    }

    private static JsonWriter ToJson(RigSettings settings, ModelObserver observer, FoulingEstimator gauge)
    {
        JsonWriter json = RedundantFile.NewWriter(600 + 48 * gauge.Points.Count).Name("v").Whole(Version);
        json.Name("pipe").Whole(SettingsFingerprint.OfPipe(settings));
        json.Name("water").Whole(SettingsFingerprint.OfHydraulics(settings));
        json.Name("instruments").Whole(SettingsFingerprint.OfInstruments(settings));
        StoredModel.Write(json.Name("model"), observer.Model);
        json.Name("cleanFor").Number(gauge.CleanFor, 0).Name("clean").Open('[');
        for (int index = 0; index < gauge.Points.Count; index++)
            Write(json, gauge.Points[index]);
        return json.Close(']').Close('}');
    }

    private static void Write(JsonWriter json, FoulingReferencePoint point)
    {
        json.Open('[');
        for (FoulingReferencePoint.Slot slot = 0; slot < FoulingReferencePoint.Slot.Count; slot++)
            json.Number(point[slot], Decimals);
        json.Close(']');
    }

    private static double[] Read(JsonValue list, int count)
    {
        double[] numbers = new double[count];
        for (int i = 0; i < count; i++)
            numbers[i] = list[i].Number;
        return numbers;
    }

    // Even a file that breaks off half-way leaves a model that can run.
    private static void RestoreModel(JsonValue json, double version, RigModel model, RigSettings settings)
    {
        TryCatch.Run(() =>
        {
            if (version == Version)
                StoredModel.Read(json.Find("model")!, model);
            else
                StoredModelV1.Read(json, model, settings);
        });
        model.KeepCredible();
    }

    private static void RestorePoints(JsonValue list, FoulingEstimator gauge)
    {
        for (int i = 0; i < list.Count && i < FoulingEstimator.MostPoints; i++)
        {
            var point = new FoulingReferencePoint(Read(list[i], PointSize));
            if (point.IsUsable)
                gauge.Points.Add(point);
        }
    }
}
