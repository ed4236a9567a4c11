namespace Mottle.Recipes;

/// <summary>Definitions and branches.</summary>
internal sealed partial class ExpressionBuilder
{
    /// <summary>Gives a name its value, and returns that.</summary>
    public Field Define(NameDefinition definition)
    {
        ShaderType? type = definition.Type ?? names.Value(definition.Name.Text)?.Type;
        return Give(definition.Name, Stored(Evaluate(definition.Value), type, definition.Value.Place), type);
    }

    public Field Define(ChannelDefinition definition)
    {
        Field old = Evaluate(definition.Target), value = Evaluate(definition.Value);
        Token letters = definition.Letters;
        int count = Channels(old, letters).Channels;
        int[] indices = Field.ChannelIndices(letters.Text)!;
        if (indices.Distinct().Count() < count)
        {
            throw trail.Error(letters.Place, $"{letters} sets a channel twice");
        }

        if (value.Channels != 1 && value.Channels != count)
        {
            throw trail.Error(definition.Value.Place, $"{letters} takes {Suggestions.Channels(count)}, but this has {value.Channels}");
        }

        Field[] parts = old.Split(), given = value.Split();
        for (int i = 0; i < count; i++)
        {
            parts[indices[i]] = given[Math.Min(i, given.Length - 1)];
        }

        Token name = definition.Target.Name;
        return Give(name, parts.Length == 1 ? parts[0] : Field.Vec(parts), names.Value(name.Text)!.Type);
    }

    public Field Give(Token name, Field field, ShaderType? type = null)
    {
        if (names.Own(name.Text) is { Name: var earlier } && earlier != name.Text)
        {
            Warn(name.Place, $"{name} replaces '{Suggestions.Brief(earlier)}', since names ignore letter case; rename one if you need both");
        }

        names.Give(new Meaning(name.Text, field, Type: type));
        return field;
    }

    /// <summary>Carries out a branch outside any function.</summary>
    public void Run(Branch branch)
    {
        var results = new List<Outcome>();
        Run(branch, where: null, results);
        if (results is [var first, ..])
        {
            throw trail.Error(first.Place, "only a function can return from a branch; give the value to a name");
        }
    }

    /// <summary>Carries out statements that apply where a condition holds, or everywhere, and notes the results that they give.</summary>
    private void Run(IReadOnlyList<Statement> statements, Field? where, List<Outcome> results)
    {
        for (int i = 0; i < statements.Count; i++)
        {
            switch (statements[i])
            {
                case NameDefinition definition:
                    Define(definition);
                    break;
                case ChannelDefinition definition:
                    Define(definition);
                    break;
                case Branch branch:
                    Run(branch, where, results);
                    break;
                case ExpressionStatement { Value: var node }:
                    // One that is not the last gives no result, but its mistakes are still reported.
                    Field value = Evaluate(node);
                    if (i == statements.Count - 1)
                    {
                        results.Add(new Outcome(where, value, node.Place));
                    }

                    break;
            }
        }
    }

    private void Run(Branch branch, Field? where, List<Outcome> results)
    {
        Extent place = branch.Condition.Place;
        Field condition = Evaluate(branch.Condition);
        if (condition.Channels != 1)
        {
            throw trail.Error(place, $"a condition has one channel, but this has {condition.Channels}; pick one, or write condition ? yes : no");
        }

        // A name that is declared with a type belongs to its own side.
        Dictionary<string, Meaning> Side(IReadOnlyList<Statement> statements, Field holds)
        {
            var inner = new Vocabulary(names);
            new ExpressionBuilder(file, trail, inner, inside).Run(statements, where is null ? holds : where & holds, results);
            var changed = inner.Values.ToDictionary(meaning => meaning.Name, StringComparer.OrdinalIgnoreCase);
            foreach (NameDefinition local in statements.OfType<NameDefinition>().Where(definition => definition.Type is not null))
            {
                changed.Remove(local.Name.Text);
            }

            return changed;
        }

        Dictionary<string, Meaning> yes = Side(branch.Yes, condition), no = Side(branch.No, trail.Guard(() => !condition, place));
        foreach (string name in yes.Keys.Union(no.Keys, StringComparer.OrdinalIgnoreCase))
        {
            file.Whole.CountPick(trail, place);
            Meaning? before = names.Value(name);
            if (yes!.GetValueOrDefault(name, before) is { Field: { } a } meaning && no!.GetValueOrDefault(name, before)?.Field is { } b)
            {
                names.Give(meaning with { Field = Pick(condition, a, b, place), Word = null });
            }
        }
    }

    private Field Pick(Field condition, Field yes, Field no, Extent place) =>
        trail.Guard(() => file.Whole.Matrices.Like(condition.Select(yes, no), yes), place);

    /// <summary>A result that a function gives where a condition holds, unless an earlier one applies.</summary>
    private sealed record Outcome(Field? Where, Field Value, Extent Place);
}
