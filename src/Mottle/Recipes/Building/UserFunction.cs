namespace Mottle.Recipes;

/// <summary>A function that a recipe defines, with the names that it could see there.</summary>
internal sealed class UserFunction(FunctionDefinition definition, FileBuilder file, Vocabulary captured)
{
    public FunctionDefinition Definition => definition;

    public FileBuilder File => file;

    public Vocabulary Captured => captured;

    public string Name => definition.Name.Text;

    /// <summary>What tells it from another of its name: how many arguments it has, and the channels of those with a type.</summary>
    public string Shape { get; } = string.Concat(definition.Formals.Select(formal => "?1234"[formal.Type?.Channels ?? 0]));

    private string Signature =>
        Suggestions.Brief(Name) + $"({string.Join(", ", definition.Formals.Take(16).Select(formal => Suggestions.Brief(formal.Name.Text)))})";

    /// <summary>Finds the formal that each of a call's arguments goes to. Gives the mistake if there is one.</summary>
    public (Extent Place, string Reason)? Match(CallNode call, out int[] slots)
    {
        IReadOnlyList<CallArgument> arguments = call.AllArguments;
        IReadOnlyList<Formal> formals = definition.Formals;
        slots = new int[arguments.Count];
        bool[] filled = new bool[formals.Count];
        for (int i = 0; i < arguments.Count; i++)
        {
            var (label, value) = arguments[i];
            int slot = slots[i] = label is null ? i : SlotOf(label.Value);
            if (label is { } name && (slot < 0 || filled[slot]))
            {
                string[] known = [.. formals.Select(formal => formal.Name.Text)];
                return (name.Place, slot >= 0
                    ? $"{name} is given twice in {Signature}"
                    : $"{definition.Name} has no argument {name}; {Suggestions.DidYouMean(name.Text, known) ?? "write " + Signature}");
            }

            if (label is null && i > 0 && arguments[i - 1].Label is not null)
            {
                return (value.Place, Suggestions.UnnamedAfterNamed);
            }

            if (slot >= formals.Count)
            {
                return (value.Place, $"too many arguments; write {Signature}");
            }

            filled[slot] = true;
        }

        return formals.Where((formal, slot) => !filled[slot] && formal.Default is null).FirstOrDefault() is { } missing
            ? (call.Name.Place, $"{Suggestions.Brief(Name)} needs its argument {missing.Name}, as in {Signature}")
            : null;
    }

    /// <summary>The first name or call in the body that stands for nothing. Calling the function would find it too.</summary>
    public Node? FirstUnknown()
    {
        var locals = new HashSet<string>(definition.Formals.Select(formal => formal.Name.Text), StringComparer.OrdinalIgnoreCase);
        locals.UnionWith(Branch.Definitions(definition.Body).Select(local => local.Name.Text));
        return definition.Nodes.FirstOrDefault(node => node switch
        {
            NameNode { Name.Text: var name } => !locals.Contains(name) && captured.Value(name) is null && !Catalogue.IsChoice(name),
            CallNode call => captured.Overloads(call.Name.Text).Length == 0 && !ExpressionBuilder.IsBuiltIn(call.Name),
            _ => false,
        });
    }

    private int SlotOf(Token label)
    {
        for (int slot = 0; slot < definition.Formals.Count; slot++)
        {
            if (label.IsWord(definition.Formals[slot].Name.Text))
            {
                return slot;
            }
        }

        return -1;
    }
}
