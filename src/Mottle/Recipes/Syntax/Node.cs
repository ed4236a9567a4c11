namespace Mottle.Recipes;

/// <summary>
/// An expression, with the characters that it covers. A sum or a chain nests to the left as deep as it is long, so walk a
/// tree with <see cref="Descendants"/> or along <see cref="Head"/>, never by plain recursion.
/// </summary>
internal abstract class Node(Extent place)
{
    public Extent Place => place;

    /// <summary>The operand written before this node's own operator or dot.</summary>
    public virtual Node? Head => null;

    /// <summary>In the order of the text.</summary>
    public virtual Node[] Children => [];

    /// <summary>This node and all below it, each before its children.</summary>
    public IEnumerable<Node> Descendants()
    {
        var pending = new Stack<Node>();
        pending.Push(this);
        while (pending.TryPop(out Node? node))
        {
            yield return node;
            Node[] children = node.Children;
            for (int i = children.Length - 1; i >= 0; i--)
            {
                pending.Push(children[i]);
            }
        }
    }
}

/// <summary>A number, with its sign if one stands right before it.</summary>
internal sealed class NumberNode(double value, Extent place = default) : Node(place)
{
    public double Value => value;
}

internal sealed class ColourNode(string hex, Extent place = default) : Node(place)
{
    public string Hex => hex;
}

/// <summary>A path or a choice, in quotation marks.</summary>
internal sealed class TextNode(Token token) : Node(token.Place)
{
    public Token Token => token;
}

/// <summary>The name of a value, or a choice: only the argument that it is given to can tell.</summary>
internal sealed class NameNode(Token name) : Node(name.Place)
{
    public Token Name => name;
}

/// <summary>Brackets that the text has. Printers add their own by precedence.</summary>
internal sealed class GroupNode(Node inner, Extent place) : Node(place)
{
    public Node Inner => inner;

    public override Node[] Children => [inner];
}

/// <summary><c>-a</c>, <c>+a</c> or <c>!a</c>.</summary>
internal sealed class PrefixNode(Token sign, Node operand) : Node(sign.Place.To(operand.Place))
{
    public Token Sign => sign;

    public Node Operand => operand;

    public override Node[] Children => [operand];
}

internal sealed class BinaryNode(Node left, Operator op, Extent symbol, Node right) : Node(left.Place.To(right.Place))
{
    public override Node Head => left;

    public Operator Operator => op;

    public Extent Symbol => symbol;

    public Node Right => right;

    public override Node[] Children => [left, right];
}

/// <summary><c>condition ? yes : no</c>.</summary>
internal sealed class ConditionalNode(Node condition, Extent symbol, Node yes, Node no) : Node(condition.Place.To(no.Place))
{
    public override Node Head => condition;

    public Extent Symbol => symbol;

    public Node Yes => yes;

    public Node No => no;

    public override Node[] Children => [condition, yes, no];
}

/// <summary><c>.r</c> or <c>.xzy</c>.</summary>
internal sealed class ChannelsNode(Node receiver, Token letters) : Node(receiver.Place.To(letters.Place))
{
    public override Node Head => receiver;

    public Token Letters => letters;

    public override Node[] Children => [receiver];
}

/// <summary><c>name(arguments)</c> or <c>receiver.name(arguments)</c>.</summary>
internal sealed class CallNode(Node? receiver, Token name, IReadOnlyList<CallArgument> arguments, Extent place = default) : Node(place)
{
    public override Node? Head => receiver;

    public Token Name => name;

    /// <summary>Those between the brackets.</summary>
    public IReadOnlyList<CallArgument> Arguments => arguments;

    /// <summary>The receiver, if there is one, then the rest.</summary>
    public IReadOnlyList<CallArgument> AllArguments => receiver is null ? arguments : [new(null, receiver), .. arguments];

    public override Node[] Children => [.. AllArguments.Select(argument => argument.Value)];
}

/// <summary>A value between a call's brackets, and the name written before it, if any.</summary>
internal sealed record CallArgument(Token? Label, Node Value);
