using HxController.Recording.Access;
using HxController.Recording.Rigs;

namespace HxController.Monitor.Web;

/// <summary>
/// The user of one open page. The role is looked up each time, so that a revoked link stops working at once.
/// </summary>
internal sealed class UserSession(RoleResolver roles, CommandSender commandSender)
{
    public const string ReadOnlyLink = "This link is for watching only.";

    public string? Token { get; set; }

    /// <summary>The rig that was looked at last, to which the menu leads.</summary>
    public string? Rig { get; set; }

    /// <summary>Tells one browser's vote from another's.</summary>
    public string? BrowserId { get; set; }

    public AccessRole Role => roles.RoleOf(Token);

    public bool IsOperator => Role == AccessRole.Operator;

    public Task<CommandOutcome> SendAsync(string rig, object command) =>
        IsOperator
            ? commandSender.SendAsync(rig, command)
            : Task.FromResult(new CommandOutcome(DeliveryStatus.Forbidden, ReadOnlyLink));

    /// <summary>A client can use the socket without the buttons, so each action is checked here.</summary>
    public void IfOperator(Action action)
    {
        if (IsOperator)
            action();
    }

    /// <summary>As <see cref="IfOperator"/>, and gives the reason if the action refuses its input.</summary>
    public string? Try(Action action)
    {
        try
        {
            IfOperator(action);
            return null;
        }
        catch (BadInputException problem)
        {
            return problem.Message;
        }
    }
}
