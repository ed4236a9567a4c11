namespace Mottle.Shipping.Tests.Support;

/// <summary>Where Debian keeps Mono's class libraries.</summary>
internal static class Mono
{
    public const string Libraries = "/usr/lib/mono/4.5";

    /// <summary>Mono loads a .NET Standard assembly only with this folder on <c>MONO_PATH</c>.</summary>
    public const string Facades = Libraries + "/Facades";

    public const string Standard = Facades + "/netstandard.dll";
}
