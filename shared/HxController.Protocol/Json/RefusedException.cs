using System;

namespace HxController.Protocol;

/// <summary>Input that cannot be acted on. The message tells its sender why.</summary>
internal sealed class RefusedException(string reason) : Exception(reason) { }
