using Mottle.Export.Staged;
using Mottle.Ir;

namespace Mottle.Export.Fills;

/// <summary>The members that a C# export gains with its fills: two public methods, the class behind them, and Burst's jobs.</summary>
internal sealed class CSharpFills
{
    private readonly Field field;
    private readonly CSharpForm form;
    private readonly FillCode code;

    private CSharpFills(Field field, JointOutputs? outputs, string name, ExportOptions options, Translator translator)
    {
        form = options.Fills switch { ExportFills.Scalar => new ScalarForm(), ExportFills.Vector => new VectorForm(), _ => new BurstForm() };
        (this.field, code) = (field, new FillCode(field, translator.Lower(field), options.Dimensions, name, form, options.Freeze, outputs));
    }

    public string[] Imports => form.Imports;

    private bool IsBurst => form is BurstForm;

    private string Class => code.Name + "_Fills";

    private string[] Offsets => code.Axes.Map(axis => "offset" + axis.ToUpperInvariant());

    private string[] Outs => code.Sinks.Map(Out);

    private IEnumerable<string> TypedOuts => Outs.Select(name => $"{form.Floats(readOnly: false)} {name}");

    private string PassOuts => string.Join(", ", Outs.Select(form.PassWhole));

    private string OutPointers => string.Join(", ", Outs.Select(name => $"(float*){name}.GetUnsafePtr()"));

    /// <summary>Those of the result, and then those of the named outputs.</summary>
    public static CSharpFills[] For(Field field, JointOutputs? outputs, string name, ExportOptions options, Translator translator)
    {
        if (options.Fills == ExportFills.None)
        {
            return [];
        }

        var result = new CSharpFills(field, null, name, options, translator);
        return outputs is null ? [result] : [result, new(outputs.Field, outputs, outputs.Name, options, translator)];
    }

    public string Members()
    {
        var helpers = new HelperSet(form.Dialect, helper => helper);
        string[] methods = code.Methods(helpers);
        Workspace grid = code.Grid.Space, batch = code.Batch.Space;
        string[] fill =
        [
            .. TypedOuts, .. code.Sizes.Select(size => "int " + size), .. Offsets.Select(offset => "long " + offset),
            "double step", .. code.TypedArguments,
        ];
        string[] points =
        [
            .. TypedOuts, .. IsBurst ? ["int count"] : Array.Empty<string>(),
            .. code.Axes.Select(axis => $"{form.AsReal(form.Floats(readOnly: true))} {axis}"), .. code.TypedArguments,
        ];
        string inner = Layout.Paragraphs(
        [
            form.WorkspaceMembers(Math.Max(grid.Floats, batch.Floats), Math.Max(grid.Integers, batch.Integers), Math.Max(grid.Doubles, batch.Doubles)),
            Entry("Fill", fill, grid, $"grid({form.PassWorkspaces}, {PassOuts}, {string.Join(", ", code.Sizes.Concat(Offsets))}, step);"),
            Entry("Batch", points, batch, $"scattered({form.PassWorkspaces}, {PassOuts}, {(IsBurst ? "count" : "x.Length")}, "
                + $"{string.Join(", ", code.Axes.Select(form.PassWhole))});"),
            .. helpers.Definitions, .. methods,
        ]);
        return Layout.Paragraphs(
        [
            $"{code.GridComment}\n" + Public("fill", "Fill", fill, GridChecks),
            $"// Writes {code.Samples} at scattered positions, which the output must not overlap.\n" + Public("batch", "Batch", points, BatchChecks),
            .. IsBurst ? [FillJob(), BatchJob()] : Array.Empty<string>(),
            "#pragma warning disable CS1718 // A float that does not equal itself is NaN.\n"
                + $"{form.Block(form.Declaration(Class), inner)}\n#pragma warning restore CS1718",
        ]);
    }

    private string GridChecks => Layout.Lines(
    [
        Refuse(string.Join(" || ", code.Sizes.Select(size => size + " < 0")), "a size is negative"),
        .. TooShort($"(double){string.Join(" * ", code.Sizes)}", "grid"),
        .. OverlappingOutputs,
        .. ImageChecks,
    ]);

    private string BatchChecks => Layout.Lines(
    [
        code.Axes.Length == 1 ? null
            : Refuse(string.Join(" || ", code.Axes.Skip(1).Select(axis => $"{axis}.Length != x.Length")), "the axes hold different numbers of coordinates"),
        .. TooShort("(long)x.Length", "points"),
        .. Outs.Where(_ => !form.IsDouble).Select(output => Refuse(Overlap(code.Axes, output), "the output overlaps the coordinates")),
        .. OverlappingOutputs,
        .. ImageChecks,
    ]);

    private IEnumerable<string> OverlappingOutputs =>
        Outs.Skip(1).Select((output, i) => Refuse(Overlap(Outs.Take(i + 1), output), output + " overlaps another output"));

    private IEnumerable<string> ImageChecks => code.Images.Select((image, i) => Refuse(
        string.Join(" || ", image.SizeNames.Select(size => size + " < 1")
            .Append($"{image.Name}.Length < (double){string.Join(" * ", image.SizeNames)} * {this.field.Images[i].Pixels.Channels}")),
        $"{image.Name} does not have those sizes"));

    private static string Out(Sink sink) => sink.Shown ?? "output";

    private IEnumerable<string> TooShort(string samples, string what) => code.Sinks.Select(sink =>
        Refuse($"{Out(sink)}.Length < {sink.Floats(samples)}", $"{sink.Shown ?? "the output"} is too short for the {what}"));

    private string Overlap(IEnumerable<string> others, string output) =>
        string.Join(" || ", others.Select(other => form is VectorForm ? $"{other}.Overlaps({output})" : $"{other} == {output}"));

    private static string Refuse(string condition, string reason) => $"if ({condition})\n    throw new ArgumentException(\"{reason}\");";

    private static string NamesOf(IEnumerable<string> parameters) => string.Join(", ", parameters.Select(parameter => parameter.Split(' ')[^1]));

    /// <summary>A pointer has no length, so in Burst's form the jobs make the checks.</summary>
    private string Public(string suffix, string entry, string[] parameters, string checks) =>
        form.Block($"public static {form.Unsafe}void {code.Name}_{suffix}({string.Join(", ", parameters)})",
            Layout.Lines([IsBurst ? null : checks, form.Dispatch(Class, $"{entry}({NamesOf(parameters)});")]));

    private string Entry(string name, string[] parameters, Workspace space, string call) => Layout.Lines(
    [
        IsBurst ? "[Unity.Burst.CompilerServices.SkipLocalsInit]" : null,
        form.Block($"public static void {name}({string.Join(", ", parameters)})",
            form.Block("unchecked", Layout.Lines([form.DeclareWorkspace(space), code.Start, call]).Replace("$", ""))),
    ]);

    private string FillJob()
    {
        string[] offsets = code.Axes.Map(axis => "Offset" + axis.ToUpperInvariant());
        return Job("FillJob", $"// Schedule it to run {code.Name}_fill under Burst. Step starts at 1, and each parameter at its default.",
            code.Sizes.Map(size => ("", "int " + size)), $"public long {string.Join(", ", offsets)};\npublic double Step;", GridChecks, "Step = 1.0;",
            $"{code.Name}_fill({OutPointers}, {string.Join(", ", code.Sizes.Concat(offsets))}, Step");
    }

    private string BatchJob() => Job("BatchJob", $"// Schedule it to run {code.Name}_batch under Burst. Each parameter starts at its default.",
        code.Axes.Map(axis => ("[ReadOnly] ", form.AsReal("NativeArray<float> ") + axis)), null, BatchChecks, null,
        $"{code.Name}_batch({OutPointers}, x.Length, {string.Join(", ", code.Axes.Select(axis => $"({form.AsReal("float")}*){axis}.GetUnsafeReadOnlyPtr()"))}");

    /// <summary>The buffers and sizes are private, so that the constructor's checks hold when the job runs.</summary>
    private string Job(string name, string comment, (string Mark, string Typed)[] given, string? settings, string checks, string? defaults, string call)
    {
        given = [.. Outs.Select(output => ("[WriteOnly] ", "NativeArray<float> " + output)), .. given];
        given = [.. given, .. code.Images.SelectMany(image => image.AsArray("NativeArray<float> ").Select((typed, i) => (i == 0 ? "[ReadOnly] " : "", typed)))];
        IEnumerable<string> images = code.Images.SelectMany(image => image.SizeNames.Prepend($"(float*){image.Name}.GetUnsafeReadOnlyPtr()"));
        string Literal(double number) => form.IsDouble ? Literals.Double(number) : Literals.Float((float)number) + "f";
        string constructor = form.Block($"public {code.Name}_{name}({string.Join(", ", given.Select(part => part.Typed))}) : this()", Layout.Lines(
        [
            checks,
            .. given.Select(part => NamesOf([part.Typed])).Select(member => $"this.{member} = {member};"),
            defaults,
            .. field.Parameters.Take(code.Parameters.Length).Select((parameter, i) => $"{code.Parameters[i]} = {Literal(parameter.Default)};"),
        ]));
        string members = Layout.Paragraphs(
        [
            Layout.Lines(given.Select(part => $"{part.Mark}private {part.Typed};")),
            Layout.Lines([settings, code.IsFrozen ? null : "public uint Seed;",
                .. code.Parameters.Prepend("Time").Select(number => $"public {form.AsReal("float")} {number};")]),
            constructor,
            form.Block("public unsafe void Execute()", $"{call}, {string.Join(", ", [code.IsFrozen ? "Time" : "Seed, Time", .. code.Parameters, .. images])});"),
        ]);
        return $"{comment}\n[BurstCompile(FloatMode = FloatMode.Strict)]\n{form.Block($"public struct {code.Name}_{name} : IJob", members)}";
    }
}
