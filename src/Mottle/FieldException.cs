namespace Mottle;

/// <summary>
/// A field cannot be evaluated in the way asked for: a part of it cannot tile, it needs more than four axes, or it
/// expands past the size limit. These faults depend on the dimension, so they arise when a kernel or shader is built.
/// If a part of a recipe cannot tile, the message has its line and a caret.
/// </summary>
public sealed class FieldException : InvalidOperationException
{
    internal FieldException(string message)
        : base(message)
    {
    }

    /// <inheritdoc/>
    public override string Message => Origin?.Describe(this) ?? Reason;

    /// <summary>The message without a place.</summary>
    internal string Reason => base.Message;

    /// <summary>Whether one part is at fault, and not the field as a whole.</summary>
    internal bool HasCulprit { get; init; }

    /// <summary>The coordinate that is at fault, if one is.</summary>
    internal int? Axis { get; init; }

    internal IOrigin? Origin { get; set; }

    /// <summary>An exception filter that catches nothing: the innermost part that came from a recipe gives the place.</summary>
    internal bool Passes(IOrigin? origin)
    {
        Origin ??= HasCulprit ? origin : null;
        return false;
    }
}

/// <summary>Where a part of a field was written.</summary>
internal interface IOrigin
{
    /// <summary>The fault's reason, with its place.</summary>
    string Describe(FieldException fault);
}
