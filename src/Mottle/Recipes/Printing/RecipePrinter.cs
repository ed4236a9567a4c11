using System.Globalization;
using System.Text;

namespace Mottle.Recipes;

/// <summary>Writes the tree that <see cref="Outline"/> makes as a recipe.</summary>
internal sealed class RecipePrinter
{
    private readonly StringBuilder text = new();

    public static string Print(IEnumerable<Statement> statements) => string.Join("\n", statements.Select(Line));

    public static string Print(Node node) => new RecipePrinter().Write(node).text.ToString();

    /// <summary>How tightly an expression holds together when it is written without brackets.</summary>
    private static Precedence PrecedenceOf(Node node) => node switch
    {
        BinaryNode binary => binary.Operator.Precedence,
        NumberNode number => double.IsFinite(number.Value) ? Precedence.Sign : Precedence.Product,
        PrefixNode => Precedence.Sign,
        _ => Precedence.Chain,
    };

    private static string Line(Statement statement) => statement switch
    {
        ParameterDefinition { Min: null, Max: null } line => $"param {line.Name.Text} = {Print(line.Default)}",
        ParameterDefinition line => $"param {line.Name.Text} = {Print(line.Default)} in {End(line.Min)}..{End(line.Max)}",
        OutputDefinition line => $"output {line.Name.Text} = {Print(line.Value)}",
        NameDefinition line => $"{line.Name.Text} = {Print(line.Value)}",
        _ => Print(((ExpressionStatement)statement).Value),
    };

    private static string End(Node? end) => end is null ? "" : Print(end);

    private static string Number(double value) => value switch
    {
        double.NaN => "0 / 0",
        double.PositiveInfinity => "1 / 0",
        double.NegativeInfinity => "-1 / 0",
        0 when double.IsNegative(value) => "-0",
        _ => value.ToString("R", CultureInfo.InvariantCulture).Replace("E+", "e", StringComparison.Ordinal).Replace('E', 'e'),
    };

    private RecipePrinter Write(Node node) => node switch
    {
        NumberNode number => Write(Number(number.Value)),
        ColourNode colour => Write(colour.Hex),
        NameNode name => Write(name.Name.Text),
        TextNode word => Write($"\"{word.Token.Text}\""),
        PrefixNode prefix => Write(prefix.Sign.Text).Operand(prefix.Operand, Precedence.Chain),
        ChannelsNode channels => Operand(channels.Head, Precedence.Chain).Write(".").Write(channels.Letters.Text),
        BinaryNode { Operator: var op } binary => Operand(binary.Head, op.Left).Write(" ").Write(op.Symbol).Write(" ").Operand(binary.Right, op.Right),
        _ => Call((CallNode)node),
    };

    private RecipePrinter Write(string piece)
    {
        text.Append(piece);
        return this;
    }

    private RecipePrinter Operand(Node node, Precedence loosest) => PrecedenceOf(node) >= loosest ? Write(node) : Write("(").Write(node).Write(")");

    private RecipePrinter Call(CallNode call)
    {
        if (call.Head is { } receiver)
        {
            Operand(receiver, Precedence.Chain).Write(".");
        }

        Write(call.Name.Text).Write("(");
        for (int i = 0; i < call.Arguments.Count; i++)
        {
            var (label, value) = call.Arguments[i];
            Write(i == 0 ? "" : ", ").Write(label is { } name ? name.Text + ": " : "").Write(value);
        }

        return Write(")");
    }
}
