#if !NET
namespace System.Diagnostics.CodeAnalysis;

/// <summary>Tells NativeAOT's analyser what generates code. netstandard2.1 lacks the attribute.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class RequiresDynamicCodeAttribute(string message) : Attribute
{
    public string Message { get; } = message;
}
#endif
