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
    private const int Version = 1;

    private readonly string path = Path.Combine(folder, "access.json");
    private readonly ConcurrentDictionary<string, string> passingRigs = new();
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
            _ => Same(
                Hash(login.Password),
                passingRigs.GetValueOrDefault(login.User) ?? Current.Rigs.GetValueOrDefault(login.User)
            ),
        };

    /// <summary>Gives a rig a new password, of which only a hash is kept.</summary>
    public string Issue(string rig)
    {
        if (rig is BrokerLogin.Operator or BrokerLogin.Viewer)
            throw new BadInputException($"A rig cannot be called '{rig}', which is a role.");
        string password = NewSecret();
        Secrets now = Reload();
        Save(now with { Rigs = new(now.Rigs) { [rig] = Hash(password) } });
        return password;
    }

    /// <summary>A password for one of the demo's rigs, good until this process ends.</summary>
    public string IssueInPassing(string rig)
    {
        string password = NewSecret();
        passingRigs[rig] = Hash(password);
        return password;
    }

    public void Revoke(string who)
    {
        Secrets now = Reload();
        Save(
            who switch
            {
                BrokerLogin.Operator => now with { Operator = NewSecret() },
                BrokerLogin.Viewer => now with { Viewer = NewSecret() },
                _ when now.Rigs.ContainsKey(who) => now with
                {
                    Rigs = now.Rigs.Where(rig => rig.Key != who).ToDictionary(),
                },
                _ => throw new BadInputException(
                    $"'{who}' has no secret. These have: "
                        + $"{string.Join(", ", Rigs.Prepend("viewer").Prepend("operator"))}."
                ),
            }
        );
    }

    public void Refresh() => Reload();

    private static string NewSecret() => "k" + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(18));

    // The secrets are 144 random bits, so a fast hash is enough.
    private static string Hash(string secret) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    private static bool Same(string? given, string? known) =>
        given != null
        && known != null
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(known));

    private Secrets Reload()
    {
        if (!Exists)
            return Save(new Secrets(Version, NewSecret(), NewSecret(), []));
        try
        {
            return
                JsonSerializer.Deserialize<Secrets>(File.ReadAllText(path), JsonFormat.Readable)
                    is { V: Version, Operator.Length: > 15, Viewer.Length: > 15, Rigs: not null } read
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

    /// <summary>The format of access.json.</summary>
    private sealed record Secrets(int V, string Operator, string Viewer, Dictionary<string, string> Rigs);
}
