using Mottle.Ir;

namespace Mottle.Export.Fills;

/// <summary>A form whose methods lie in a class of their own, within the one that all C# exports share.</summary>
internal abstract class CSharpForm : Form
{
    public virtual string[] Imports => CSharpFile.Imports;

    /// <summary>Marks the class, and the public methods, where they take pointers.</summary>
    public virtual string Unsafe => "";

    public override string TableType => Floats(readOnly: true) + " ";

    protected virtual string LoopOptions => "MethodImplOptions.NoInlining";

    protected virtual string? WalkOptions => null;

    /// <summary>The head of the class.</summary>
    public virtual string Declaration(string name) => $"private static {Unsafe}class {name}";

    /// <summary>Calls a method of the class from outside it.</summary>
    public virtual string Dispatch(string name, string call) => $"{name}.{call}";

    /// <summary>The public fills' type for the caller's floats.</summary>
    public abstract string Floats(bool readOnly);

    /// <summary>The argument for a <see cref="Form.Buffer"/>, from a parameter of that type.</summary>
    public abstract string PassWhole(string name);

    /// <summary>The statements that declare the workspace's buffers, each of at least some length.</summary>
    public abstract string DeclareWorkspace(Workspace space);

    /// <summary>The fields and methods that those statements use.</summary>
    public virtual string? WorkspaceMembers(int floats, int integers, int doubles) => null;

    public override string Method(string name, string[] parameters, string body, bool isLoop) => Layout.Lines(
    [
        (isLoop ? LoopOptions : WalkOptions) is { } options ? $"[MethodImpl({options})]" : null,
        Block($"private static void {name}({string.Join(", ", parameters)})", Block("unchecked", body)),
    ]);

    /// <summary>A call of a helper takes the JIT some locals, and it inlines nothing into a method that has 512.</summary>
    protected int WeightWithHelpers(Value value) => Dialect.PatternOf(value).Contains('$') ? 5 : 1;
}
