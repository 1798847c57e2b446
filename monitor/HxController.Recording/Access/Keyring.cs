using System.Buffers.Text;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using HxController.Recording.Files;

namespace HxController.Recording.Access;

/// <summary>What the holder of a link may do.</summary>
internal enum Role
{
    Stranger,
    Viewer,
    Operator,
}

/// <summary>
/// The secrets of a data folder, in a file for its owner alone. Another process may change it at any time.
/// </summary>
internal sealed class Keyring(string folder)
{
    private readonly string path = Path.Combine(folder, "access.json");
    private readonly ConcurrentDictionary<string, string> passingRigs = new();
    private readonly Lock changing = new();
    private Secrets? secrets;

    public bool Exists => File.Exists(path);

    public string OperatorToken => Current.Operator;

    public string ViewerToken => Current.Viewer;

    public IEnumerable<string> Rigs => Current.Rigs.Keys.Order(StringComparer.Ordinal);

    private Secrets Current => secrets ?? Reload();

    public Role RoleOf(string? token) =>
        Same(token, OperatorToken) ? Role.Operator
        : Same(token, ViewerToken) ? Role.Viewer
        : Role.Stranger;

    public bool Admits(BrokerLogin login) =>
        login.User switch
        {
            BrokerLogin.Operator => Same(login.Password, OperatorToken),
            BrokerLogin.Viewer => Same(login.Password, ViewerToken),
            _ => IsPassing(login) || IsIssued(login),
        };

    /// <summary>Where a rig was told to look for this computer, if that is known.</summary>
    public string? AddressGivenTo(string rig) => Current.Addresses.GetValueOrDefault(rig);

    /// <summary>
    /// Gives a rig a further password, of which only a hash is kept. Those that it has stay good until they are revoked,
    /// since the new one may never reach the board.
    /// </summary>
    public string Issue(string rig, string? address = null)
    {
        if (rig is BrokerLogin.Operator or BrokerLogin.Viewer)
            throw new BadInputException($"A rig cannot be called '{rig}', which is a role.");
        string password = NewSecret();
        Change(now => now.With(rig, [.. now.HashesOf(rig), Hash(password)], address));
        return password;
    }

    /// <summary>Lets a board come back under the name that it is being given.</summary>
    public void Extend(BrokerLogin login, string name)
    {
        string hash = Hash(login.Password);
        if (IsPassing(login))
            passingRigs[name] = hash;
        else
            Change(now => now.With(name, [.. now.HashesOf(name), hash], now.Addresses.GetValueOrDefault(login.Rig)));
    }

    /// <summary>A board that has come back under a new name may no longer speak under its first.</summary>
    public void Settle(BrokerLogin login)
    {
        string hash = Hash(login.Password);
        if (login.Rig != login.User && Current.HashesOf(login.User).Contains(hash))
            Change(now => now.With(login.User, now.HashesOf(login.User).Except([hash])));
    }

    /// <summary>A password for one of the demo's rigs, good until this process ends.</summary>
    public string IssueInPassing(string rig)
    {
        string password = NewSecret();
        passingRigs[rig] = Hash(password);
        return password;
    }

    public void Revoke(string who) =>
        Change(now =>
            who switch
            {
                BrokerLogin.Operator => now with { Operator = NewSecret() },
                BrokerLogin.Viewer => now with { Viewer = NewSecret() },
                _ when now.Rigs.ContainsKey(who) => now.Without(now.HashesOf(who)),
                _ => throw new BadInputException(
                    $"'{who}' has no secret. These have: {string.Join(", ", Rigs.Prepend("viewer").Prepend("operator"))}."
                ),
            }
        );

    public void Refresh()
    {
        lock (changing)
            Reload();
    }

    private static string NewSecret() => "k" + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(18));

    // The secrets are 144 random bits, so a fast hash is enough.
    private static string Hash(string secret) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    private static bool Same(string? given, string? known) =>
        given != null
        && known != null
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(known));

    private bool IsPassing(BrokerLogin login) => Same(Hash(login.Password), passingRigs.GetValueOrDefault(login.Rig));

    private bool IsIssued(BrokerLogin login)
    {
        string hash = Hash(login.Password);
        return Current.HashesOf(login.Rig).Any(known => Same(hash, known));
    }

    private void Change(Func<Secrets, Secrets> change)
    {
        lock (changing)
            Save(change(Reload()));
    }

    private Secrets Reload()
    {
        if (!Exists)
            return Save(new Secrets(Secrets.Version, NewSecret(), NewSecret(), []));
        try
        {
            return
                JsonSerializer.Deserialize<Secrets>(File.ReadAllText(path), JsonFormat.Readable)
                    is { V: Secrets.Version, Operator.Length: > 15, Viewer.Length: > 15, Rigs: not null } read
                ? secrets = read
                : throw new JsonException();
        }
        catch (JsonException)
        {
            throw new FailureException(
                $"{path} is damaged, or from a newer hxctl. "
                    + "Move it aside for new secrets, and provision the rigs again."
            );
        }
    }

    private Secrets Save(Secrets next)
    {
        Directory.CreateDirectory(folder);
        SafeFile.WriteText(path, JsonSerializer.Serialize(next, JsonFormat.Readable), ownerOnly: true);
        return secrets = next;
    }
}
