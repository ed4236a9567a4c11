using System.Text.RegularExpressions;
using Mottle.Export.Staged;
using Mottle.Ir;

namespace Mottle.Export.Fills;

/// <summary>Plain loops over restricted pointers, for a C compiler to vectorise. <see cref="CFile"/> defines the macros.</summary>
internal sealed class CForm : Form
{
    public override Dialect Dialect => C99.Dialect;

    public override string Index => "ptrdiff_t";

    public override string Long => "int64_t";

    public override string Unsigned => "uint32_t";

    public override string TableType => "const float *";

    protected override string[] Memory => [Buffer("f"), "uint32_t *$RESTRICT n", "double *$RESTRICT d"];

    protected override int NarrowestStrip => 64;

    /// <summary>A point is a long chain of dependent instructions, so a second vector in flight fills its gaps.</summary>
    public override int BatchGranule => 2 * Granule;

    public override string Buffer(string name, bool readOnly = false) => $"{(readOnly ? "const " : "")}float *$RESTRICT {name}";

    public override string Alias(string name, string buffer, string offset) => $"float *{name} = {buffer} + {offset};";

    public override string Broadcast(Kind kind, string buffer, string index) => Element(buffer, index);

    public override string Store(Kind kind, string buffer, int offset, bool perLane, int part, string code) =>
        base.Store(Kind.Int, buffer, offset, perLane, part, code);

    public override string EachLane(string body, int granule) => (granule > Granule ? "$VECTORISE_TWICE\n" : "$VECTORISE\n") + base.EachLane(body, granule);

    public override string Block(string head, string body) => $"{head} {{\n{Layout.Indent(body)}\n}}";

    public override string Method(string name, string[] parameters, string body, bool isLoop) =>
        Function($"{(isLoop ? "$LOOP" : "static")} void ${name}", parameters, body);

    /// <summary>Defines a function, and marks each parameter that it does not use.</summary>
    public string Function(string head, string[] parameters, string body)
    {
        string code = Regex.Replace(body, "//.*", "");
        string unused = string.Join(" ", parameters.Select(parameter => Regex.Match(parameter, @"\w+$").Value)
            .Where(name => !Regex.IsMatch(code, $@"(?<![\w$]){name}\b")).Select(name => $"(void){name};"));
        return Block($"{head}({string.Join(", ", parameters)})", Layout.Lines([unused, body]));
    }

    protected override string WrappingSum(string a, string b) => $"(int64_t)((uint64_t){a} + (uint64_t){b})";
}
