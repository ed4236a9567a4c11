using Mottle.Export.Staged;
using Mottle.Ir;

namespace Mottle.Export.Fills;

/// <summary>The C target: a function of one point, a grid fill and a batch, between pragmas that keep their bits.</summary>
internal sealed class CFile
{
    /// <summary>Compilers take very long over a function with more instructions, so one point is then a batch of one.</summary>
    private const int LongestPoint = 4000;

    private const string Includes = """
        #include <float.h>
        #include <math.h>
        #include <stddef.h>
        #include <stdint.h>
        #include <string.h>
        """;

    private const string Opening = """
        #if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) \
            || defined(__NO_SIGNED_ZEROS__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
        #error "Fast math would change this field's numbers. Compile this file with -fno-fast-math."
        #endif
        #if defined(FLT_EVAL_METHOD) && FLT_EVAL_METHOD > 0 && FLT_EVAL_METHOD < 16
        #error "Floats held in wider registers would change this field's numbers. On x86, use -msse2 -mfpmath=sse."
        #endif

        // A fused multiply-add rounds once where Mottle rounds twice.
        #if defined(__clang__)
        #pragma STDC FP_CONTRACT OFF
        #pragma clang diagnostic push
        #pragma clang diagnostic ignored "-Wpass-failed" // A sanitiser keeps loops from being vectorised.
        #elif defined(__GNUC__)
        #pragma GCC push_options
        #pragma GCC optimize("fp-contract=off", "no-trapping-math", "no-math-errno", "tree-vectorize", "vect-cost-model=dynamic")
        #elif defined(_MSC_VER)
        #pragma float_control(precise, on, push)
        #pragma fp_contract(off)
        #else
        #pragma STDC FP_CONTRACT OFF
        #endif

        // Inlined into a caller, a public function would be compiled by that caller's rules under gcc.
        #if defined(__clang__)
        #define $PUBLIC
        #define $LOOP static __attribute__((noinline, min_vector_width(512)))
        #elif defined(__GNUC__)
        #define $PUBLIC __attribute__((noinline))
        #define $LOOP static __attribute__((noinline))
        #else
        #define $PUBLIC
        #define $LOOP static
        #endif

        #if defined(__GNUC__) || defined(__clang__)
        #define $RESTRICT __restrict__
        #define $ALIGNED __attribute__((aligned(64)))
        #elif defined(_MSC_VER)
        #define $RESTRICT __restrict
        #define $ALIGNED __declspec(align(64))
        #else
        #define $RESTRICT
        #define $ALIGNED
        #endif

        // A grid's counts are multiples of 16 and a batch's of 32, so at these widths no lane is left over.
        #if !defined(__clang__) || defined(__OPTIMIZE_SIZE__)
        #define $VECTORISE
        #define $VECTORISE_TWICE
        #elif defined(__AVX512F__)
        #define $VECTORISE _Pragma("clang loop vectorize_width(16) interleave_count(1)")
        #define $VECTORISE_TWICE _Pragma("clang loop vectorize_width(32) interleave_count(1)")
        #elif defined(__AVX2__)
        #define $VECTORISE _Pragma("clang loop vectorize_width(8) interleave_count(1)")
        #define $VECTORISE_TWICE _Pragma("clang loop vectorize_width(16) interleave_count(1)")
        #else
        #define $VECTORISE
        #define $VECTORISE_TWICE
        #endif
        """;

    private const string Closing = """
        #if defined(__clang__)
        #pragma STDC FP_CONTRACT DEFAULT
        #pragma clang diagnostic pop
        #elif defined(__GNUC__)
        #pragma GCC pop_options
        #elif defined(_MSC_VER)
        #pragma float_control(pop)
        #endif
        """;

    private readonly CForm form = new();
    private readonly FillCode code;
    private readonly HelperSet helpers;

    private CFile(Field field, Function function, JointOutputs? outputs, int dimensions, string export, bool frozen)
    {
        code = new FillCode(field, function, dimensions, outputs?.Name ?? export, form, frozen, outputs);

        // The macros, which are in capitals, are defined once for the whole file.
        helpers = new HelperSet(form.Dialect, helper => $"{(helper.Any(char.IsLower) ? code.Name : export)}_{helper}");
    }

    private string[] Outs => code.Sinks.Map(sink => sink.Shown ?? "out");

    private string OutList => string.Join(", ", Outs);

    private IEnumerable<string> TypedOuts => Outs.Select(name => "float *" + name);

    private bool ReturnsValue => code.Sinks is [{ Channels: 1, Shown: null }];

    public static string Print(Field field, Function function, JointOutputs? outputs, int dimensions, string name, bool frozen)
    {
        var result = new CFile(field, function, null, dimensions, name, frozen);
        var (prototypes, definitions) = result.Parts();
        var more = outputs is null ? default : new CFile(outputs.Field, outputs.Function, outputs, dimensions, name, frozen).Parts();
        return Layout.WrapAll(Layout.Paragraphs(
        [
            Includes, "#ifdef __cplusplus\nextern \"C\" {\n#endif", prototypes, more.Prototypes, "#ifdef __cplusplus\n}\n#endif",
            result.helpers.Resolve(Opening), definitions, more.Definitions, Closing,
        ]));
    }

    private (string Prototypes, string Definitions) Parts()
    {
        string[] methods = code.Methods(helpers);
        Entry[] entries = [Point(), Fill(), Batch()];
        string prototypes = Layout.Paragraphs(entries.Select(entry => $"{entry.Comment}\n{entry.Head}({string.Join(", ", entry.Parameters)});"));
        string[] definitions = entries.Map(entry => helpers.Resolve(form.Function("$PUBLIC " + entry.Head, entry.Parameters, entry.Body)));
        return (prototypes, Layout.Paragraphs([.. helpers.Definitions, .. methods, .. definitions]));
    }

    private Entry Point()
    {
        bool single = ReturnsValue;
        string[] origin = form.IsDouble ? code.Axes.Map(axis => "origin_" + axis) : [];
        string[] parameters = [.. single ? [] : TypedOuts, .. origin.Concat(code.Axes).Select(axis => form.AsReal("float ") + axis), .. code.TypedArguments];
        string comment = single ? "// The value at one position."
            : code.Sinks[0].Shown is not null ? "// Writes each output's channels at one position."
            : $"// Writes the {code.Channels} channels at one position.";
        string[] moves = origin.Map((name, i) => $"{code.Axes[i]} = {name} + {code.Axes[i]};");
        string work = code.Routine.Function.Size <= LongestPoint ? PointInLine() : PointAsBatch();
        return new Entry(comment, $"{(single ? "float" : "void")} {code.Name}", parameters, Layout.Lines([.. moves, work]));
    }

    private string PointInLine()
    {
        Function function = code.Routine.Function;
        string[] inputs = [.. code.Axes, .. function.Inputs.Skip(code.Axes.Length).Select(code.Spell)];
        var line = new StraightLine(helpers, Array.FindAll(function.Body, value => value.Op is not (Op.Constant or Op.Input)),
            (value, _) => value.Op == Op.Input ? inputs[value.Data] : null, function.Outputs);
        string[] elements = [.. code.Sinks.SelectMany((sink, i) => Values.Times(sink.Channels, channel => $"{Outs[i]}[{channel}]"))];
        return Layout.Lines(line.Statements.Concat(function.Outputs.Select((output, channel) =>
            ReturnsValue ? $"return {line.Spell(output)};" : $"{elements[channel]} = {line.Spell(output)};")));
    }

    private string PointAsBatch()
    {
        string arguments = string.Join(", ", code.Axes.Select(axis => "&" + axis).Concat(code.Arguments));
        return ReturnsValue ? $"float out;\n$batch(&out, 1, {arguments});\nreturn out;" : $"$batch({OutList}, 1, {arguments});";
    }

    private Entry Fill()
    {
        string[] offsets = code.Axes.Map(axis => "offset_" + axis);
        return new Entry(
            $"{code.GridComment} {Stack(code.Grid.Space)}",
            $"void {code.Name}_fill",
            [.. TypedOuts, .. code.Sizes.Select(size => "int " + size), .. offsets.Select(offset => "int64_t " + offset), "double step", .. code.TypedArguments],
            Body(code.Grid.Space, $"$grid({form.PassWorkspaces}, {OutList}, {string.Join(", ", code.Sizes.Concat(offsets))}, step);"));
    }

    private Entry Batch() => new(
        $"// Writes count {code.Samples}, at positions that out must not overlap. {Stack(code.Batch.Space)}",
        $"void {code.Name}_batch",
        [.. TypedOuts, "int count", .. code.Axes.Select(axis => form.AsReal("const float *") + axis), .. code.TypedArguments],
        Body(code.Batch.Space, $"$scattered({form.PassWorkspaces}, {OutList}, count, {string.Join(", ", code.Axes)});"));

    private static string Stack(Workspace space) => $"Its workspace takes {(space.Bytes + 1023) / 1024} KB of stack.";

    private string Body(Workspace space, string call) =>
        Layout.Lines([$"$ALIGNED float f[{space.Floats}];", $"$ALIGNED uint32_t n[{space.Integers}];",
            form.IsDouble ? $"$ALIGNED double d[{space.Doubles}];" : null, code.Start, call]);

    private sealed record Entry(string Comment, string Head, string[] Parameters, string Body);
}
