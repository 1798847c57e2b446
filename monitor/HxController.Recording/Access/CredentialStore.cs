using System.Buffers.Text;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using HxController.Recording.Files;

namespace HxController.Recording.Access;

/// <summary>What the holder of a link may do.</summary>
internal enum AccessRole
{
    Anonymous,
    Viewer,
    Operator,
}

/// <summary>
/// The secrets of a data folder, in a file for its owner alone. Another process may change it at any time.
/// </summary>
internal sealed class CredentialStore(string folder)
{
    private readonly string path = Path.Combine(folder, "access.json");
    private readonly ConcurrentDictionary<string, string> temporaryPasswords = new();
    private readonly Lock changing = new();
    private StoredCredentials? secrets;

    public bool Exists => File.Exists(path);

    public string OperatorToken => Current.Operator;

    public string ViewerToken => Current.Viewer;

    public IEnumerable<string> Rigs => Current.Rigs.Keys.Order(StringComparer.Ordinal);

    private StoredCredentials Current => secrets ?? Reload();

    public AccessRole RoleOf(string? token) =>
        SecretsMatch(token, OperatorToken) ? AccessRole.Operator
        : SecretsMatch(token, ViewerToken) ? AccessRole.Viewer
        : AccessRole.Anonymous;

    public bool Accepts(BrokerLogin login) =>
        login.User switch
        {
            BrokerLogin.Operator => SecretsMatch(login.Password, OperatorToken),
            BrokerLogin.Viewer => SecretsMatch(login.Password, ViewerToken),
            _ => HasTemporaryPassword(login) || HasIssuedPassword(login),
        };

    /// <summary>Where a rig was told to look for this computer, if that is known.</summary>
    public string? AddressGivenTo(string rig) => Current.Addresses.GetValueOrDefault(rig);

    /// <summary>
    /// Gives a rig a further password, of which only a hash is kept. Its other passwords stay valid until they are
    /// revoked, since the new one may never reach the board.
    /// </summary>
    public string IssuePassword(string rig, string? address = null)
    {
        if (rig is BrokerLogin.Operator or BrokerLogin.Viewer)
            throw new BadInputException($"A rig cannot be called '{rig}', which is a role.");
        string password = NewSecret();
        Change(now => now.With(rig, [.. now.HashesOf(rig), Hash(password)], address));
        return password;
    }

    /// <summary>Lets a board log in under the name that it is being given.</summary>
    public void AllowNewName(BrokerLogin login, string name)
    {
        string hash = Hash(login.Password);
        if (HasTemporaryPassword(login))
            temporaryPasswords[name] = hash;
        else
            Change(now => now.With(name, [.. now.HashesOf(name), hash], now.Addresses.GetValueOrDefault(login.Rig)));
    }

    /// <summary>A board that has come back under a new name may no longer log in under its old one.</summary>
    public void RemoveOldName(BrokerLogin login)
    {
        string hash = Hash(login.Password);
        if (login.Rig != login.User && Current.HashesOf(login.User).Contains(hash))
            Change(now => now.With(login.User, now.HashesOf(login.User).Except([hash])));
    }

    /// <summary>A password for one of the demo's rigs, valid until this process ends.</summary>
    public string IssueTemporaryPassword(string rig)
    {
        string password = NewSecret();
        temporaryPasswords[rig] = Hash(password);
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
                    $"'{who}' has no secret to revoke. "
                        + $"Choose one of: {string.Join(", ", Rigs.Prepend("viewer").Prepend("operator"))}."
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

    private static bool SecretsMatch(string? given, string? known) =>
        given != null
        && known != null
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(known));

    private bool HasTemporaryPassword(BrokerLogin login) =>
        SecretsMatch(Hash(login.Password), temporaryPasswords.GetValueOrDefault(login.Rig));

    private bool HasIssuedPassword(BrokerLogin login)
    {
        string hash = Hash(login.Password);
        return Current.HashesOf(login.Rig).Any(known => SecretsMatch(hash, known));
    }

    private void Change(Func<StoredCredentials, StoredCredentials> change)
    {
        lock (changing)
            Save(change(Reload()));
    }

    private StoredCredentials Reload()
    {
        if (!Exists)
            return Save(new StoredCredentials(StoredCredentials.Version, NewSecret(), NewSecret(), []));
        try
        {
            return
                JsonSerializer.Deserialize<StoredCredentials>(File.ReadAllText(path), JsonFormat.Readable)
                    is { V: StoredCredentials.Version, Operator.Length: > 15, Viewer.Length: > 15, Rigs: not null } read
                ? secrets = read
                : throw new JsonException();
        }
        catch (JsonException)
        {
            throw new FailureException(
                $"{path} is damaged, or from a newer hxctl. "
                    + "Rename it, so that new secrets are created, and provision the rigs again."
            );
        }
    }

    private StoredCredentials Save(StoredCredentials next)
    {
        Directory.CreateDirectory(folder);
        AtomicFile.WriteText(path, JsonSerializer.Serialize(next, JsonFormat.Readable), ownerOnly: true);
        return secrets = next;
    }
}
