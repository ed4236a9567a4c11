namespace Mottle.Recipes;

/// <summary>Turns expressions into fields, in a file's own lines, in one call of a function or on one side of a branch.</summary>
internal sealed partial class ExpressionBuilder(FileBuilder file, Trail trail, Vocabulary names, UserFunction? inside = null)
{
    private Mentions coordinates;

    public Field Evaluate(Node node)
    {
        Deep.Check();
        if (node.Head is null)
        {
            return Step(node, head: null);
        }

        // A sum or a chain can be far longer than the stack is deep.
        var links = new Stack<Node>();
        for (; node.Head is { } head && !TakesWord(node); node = head)
        {
            links.Push(node);
        }

        Field field = Step(node, head: null);
        while (links.TryPop(out Node? link))
        {
            field = Step(link, field);
        }

        return field;
    }

    public RecipeException Unknown(Node node) => node is CallNode call
        ? trail.Error(call.Name.Place, UnknownFunction(call.Name))
        : trail.Error(node.Place, Suggestions.UnknownName(((NameNode)node).Name, names.ValueNames.Concat(file.Names.ValueNames), file.Script));

    /// <summary>One node's field, given that of its head if that is known already.</summary>
    private Field Step(Node node, Field? head)
    {
        Field field = Make(node, head);

        // A tree that was made from a field has no text to point into.
        if (Origin.IsWanted(field) && trail.Source.Text.Length > 0)
        {
            new Origin(trail, (node as CallNode)?.Name.Place ?? node.Place, coordinates).Mark(field);
        }
        else if (node is NameNode && field.Spelling.Name is [('x' or 'y' or 'z' or 'w') and var axis])
        {
            coordinates = coordinates.With(axis, node.Place);
        }

        return field;
    }

    private Field Make(Node node, Field? head) => node switch
    {
        NumberNode number => number.Value,
        NameNode name => Lookup(name),
        BinaryNode binary => Binary(binary, head!, Evaluate(binary.Right)),
        CallNode call => Call(call, head),
        GroupNode group => Evaluate(group.Inner),
        ColourNode colour => Field.Colour(colour.Hex),
        ChannelsNode channels => Channels(head!, channels.Letters),
        PrefixNode prefix => Prefix(prefix, Evaluate(prefix.Operand)),
        ConditionalNode choice => Pick(head!, Evaluate(choice.Yes), Evaluate(choice.No), choice.Symbol),
        _ => throw trail.Error(node.Place, "only a path or a choice stands in quotation marks; remove them"),
    };

    private Field Binary(BinaryNode node, Field left, Field right) =>
        trail.Guard(() => file.Whole.Matrices.Apply(node.Operator, left, right), node.Symbol);

    private Field Prefix(PrefixNode node, Field operand) =>
        node.Sign.Is("+") ? operand : trail.Guard(() => node.Sign.Is("-") ? file.Whole.Matrices.Like(-operand, operand) : !operand, node.Sign.Place);

    private Field Channels(Field field, Token letters) => Field.ChannelIndices(letters.Text) is null
        ? throw trail.Error(letters.Place, Suggestions.UnknownMember(letters, file.Script))
        : trail.Guard(() => field.Swizzle(letters.Text), letters.Place);

    private Field Lookup(NameNode node)
    {
        Token name = node.Name;
        Meaning meaning = names.Value(name.Text) ?? throw Unknown(node);
        for (Vocabulary? level = meaning.Name == name.Text ? null : names; level is not null; level = level.Outer)
        {
            // Shaders define PI, which is pi for all purposes.
            if (level.Own(name.Text)?.Name == name.Text && name.Text != "pi")
            {
                Warn(name.Place, $"{name} reads '{Suggestions.Brief(meaning.Name)}' here, since names ignore letter case; rename that one");
            }
        }

        return meaning.Field ?? throw trail.Error(name.Place, $"{name} was given the choice '{Suggestions.Brief(meaning.Word!)}', which is no value");
    }

    /// <summary>A value as a variable of some type holds it.</summary>
    private Field Stored(Field value, ShaderType? type, Extent place)
    {
        if (type is null)
        {
            return value;
        }

        if (type.Layout != MatrixLayout.None)
        {
            return file.Whole.Matrices.LayoutOf(value) == type.Layout
                ? value
                : throw trail.Error(place, $"this is no {type.Name}; write {type.Name}(a, b, c, d)");
        }

        if (value.Channels != 1 && value.Channels != type.Channels)
        {
            string mismatch = $"a {type.Name} has {Suggestions.Channels(type.Channels)}, but this has {value.Channels}";
            if (!type.Narrows || value.Channels < type.Channels)
            {
                throw trail.Error(place, mismatch);
            }

            Warn(place, $"{mismatch}, so the rest are dropped");
        }

        return trail.Guard(() => Converted(value, type), place);
    }

    private static Field Converted(Field value, ShaderType type)
    {
        Field fitted = ShaderMaths.Fitted(type.Channels, value);
        return type.Conversion switch
        {
            Conversion.Truncate => fitted.Trunc(),
            Conversion.Test => fitted.NotEqual(0),
            _ => fitted,
        };
    }

    private void Warn(Extent place, string reason) => file.Whole.Warn(trail, place, reason);
}
