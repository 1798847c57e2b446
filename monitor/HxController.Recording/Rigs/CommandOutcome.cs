namespace HxController.Recording.Rigs;

/// <summary>How far a command got.</summary>
internal enum DeliveryStatus
{
    /// <summary>The rig answered, with a yes or a no.</summary>
    Replied,
    Malformed,
    Forbidden,
    UnknownRig,
    Unreachable,
    TooLarge,
    TooMany,
    Unanswered,
}

/// <summary>How a command ended. <see cref="Json"/> is the rig's reply, where there was one.</summary>
internal sealed record CommandOutcome(DeliveryStatus Delivery, string? Error, string? Json = null)
{
    public bool Accepted => Delivery == DeliveryStatus.Replied && Error == null;
}
