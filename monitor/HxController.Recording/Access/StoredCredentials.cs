namespace HxController.Recording.Access;

/// <summary>
/// The format of access.json. <see cref="Rigs"/> has the hash of each rig's newest password. The two members after it
/// may be missing, and a reader that knows neither still works.
/// </summary>
internal sealed record StoredCredentials(int V, string Operator, string Viewer, Dictionary<string, string> Rigs)
{
    public const int Version = 1;

    private const int MaxEarlierPasswords = 50;

    /// <summary>The hashes of each rig's earlier passwords, which a board may still be using.</summary>
    public Dictionary<string, string[]> Earlier
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>The address at which each rig was told to look for this computer.</summary>
    public Dictionary<string, string> Addresses
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>Oldest first.</summary>
    public string[] HashesOf(string rig) =>
        Rigs.TryGetValue(rig, out string? newest) ? [.. Earlier.GetValueOrDefault(rig) ?? [], newest] : [];

    /// <summary>With no hash, the rig is gone.</summary>
    public StoredCredentials With(string rig, IEnumerable<string> hashes, string? address = null)
    {
        var next = this with { Rigs = new(Rigs), Earlier = new(Earlier), Addresses = new(Addresses) };
        next.Earlier.Remove(rig);
        if (hashes.Distinct().TakeLast(MaxEarlierPasswords + 1).ToArray() is not [.. var earlier, var newest])
        {
            next.Rigs.Remove(rig);
            next.Addresses.Remove(rig);
            return next;
        }

        next.Rigs[rig] = newest;
        if (earlier.Length > 0)
            next.Earlier[rig] = earlier;
        if (address != null)
            next.Addresses[rig] = address;
        return next;
    }

    /// <summary>Revokes some passwords, under every name that they are valid for.</summary>
    public StoredCredentials Without(string[] hashes) =>
        Rigs.Keys.Aggregate(this, (secrets, rig) => secrets.With(rig, HashesOf(rig).Except(hashes)));
}
