namespace HxController.Recording;

/// <summary>What the user gave cannot be used. Exit code 2.</summary>
internal sealed class BadInputException(string message) : Exception(message);

/// <summary>The input was fine, but the work could not be done. Exit code 1.</summary>
internal class FailureException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>A monitor is already running on a data folder.</summary>
internal sealed class FolderInUseException(string folder, Exception cause)
    : FailureException(
        $"Another hxctl is already using {folder}. Stop it, or choose another folder with --data.",
        cause
    );
