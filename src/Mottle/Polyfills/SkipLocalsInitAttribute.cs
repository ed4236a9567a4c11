#if !NET
namespace System.Runtime.CompilerServices;

/// <summary>The compiler leaves a method's stack memory uncleared. netstandard2.1 lacks the attribute.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class SkipLocalsInitAttribute : Attribute;
#endif
