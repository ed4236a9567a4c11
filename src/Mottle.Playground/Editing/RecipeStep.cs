using Mottle.Recipes;

namespace Mottle.Playground.Editing;

internal enum StepKind
{
    Parameter,
    Name,
    Output,
    Result,
}

/// <summary>A line of a recipe that has a picture of its own: a named one outside any function or branch, or the result.</summary>
/// <param name="Key">Outlives edits: the name in lower case, then <c>#2</c> and so on if it is given again. The result's is empty.</param>
/// <param name="Name">The result has none.</param>
/// <param name="Kind">What the line declares.</param>
/// <param name="Statement">The line.</param>
/// <param name="Inputs">The keys of the steps that it reads, whether itself or through a function or a branch.</param>
internal sealed record RecipeStep(string Key, Token? Name, StepKind Kind, Statement Statement, string[] Inputs)
{
    public static List<RecipeStep> In(IReadOnlyList<Statement> statements)
    {
        var steps = new List<RecipeStep>();
        var sources = new Sources();
        var uses = new Dictionary<string, int>();
        var result = statements.OfType<ExpressionStatement>().LastOrDefault();
        foreach (var statement in statements)
        {
            string[] inputs = sources.Read(statement);
            if (ReferenceEquals(statement, result))
            {
                steps.Add(new RecipeStep("", null, StepKind.Result, statement, inputs));
            }
            else if (MarkedBy(statement, inputs, steps) is >= 0 and var marked)
            {
                steps[marked] = steps[marked] with { Kind = StepKind.Output };
            }
            else if (NameOf(statement) is var (name, kind))
            {
                string lower = name.Text.ToLowerInvariant();
                int count = uses[lower] = uses.GetValueOrDefault(lower) + 1;
                steps.Add(new RecipeStep(count == 1 ? lower : $"{lower}#{count}", name, kind, statement, inputs));
                sources.Values[name.Text] = [steps[^1].Key];
            }
        }

        return steps;
    }

    public static RecipeStep? Find(RecipeDocument document, string key) => In(document.Script.Statements).Find(step => step.Key == key);

    public Field FieldIn(RecipeDocument document) => Name is { } name
        ? document.Lines.First(line => line.Name.Place == name.Place).Field.Declaring(document.Result.Parameters)
        : document.Result;

    /// <summary>A recipe with the same parameters whose result is this step, so that every view and export can show it.</summary>
    public string AsResult(RecipeDocument document)
    {
        if (Name is not { } name)
        {
            return document.Text;
        }

        var statements = document.Script.Statements;
        bool mayChange = statements.SkipWhile(statement => !ReferenceEquals(statement, Statement)).Skip(1)
            .Any(later => later is Branch || NameOf(later)?.Name.IsWord(name.Text) == true);
        return mayChange
            ? Recipe.Format(FieldIn(document))
            : TextEdit.Apply(document.Text, statements.OfType<ExpressionStatement>().Select(result => new TextEdit(result.Place, ";")))
                .TrimEnd(' ', '\n', ';') + $"\n{name.Text}\n";
    }

    private static (Token Name, StepKind Kind)? NameOf(Statement statement) => statement switch
    {
        ParameterDefinition parameter => (parameter.Name, StepKind.Parameter),
        NameDefinition definition => (definition.Name, StepKind.Name),
        ChannelDefinition definition => (definition.Target.Name, StepKind.Name),
        OutputDefinition output => (output.Name, StepKind.Output),
        _ => null,
    };

    /// <summary><c>output height</c> alone adds no step, but makes an output of one above. Gives that one's index, or -1.</summary>
    private static int MarkedBy(Statement statement, string[] inputs, List<RecipeStep> steps) =>
        statement is OutputDefinition output && output.Value.Place == output.Name.Place && inputs is [var key]
            ? steps.FindLastIndex(step => step.Key == key && step.Kind == StepKind.Name && step.Name!.Value.IsWord(output.Name.Text))
            : -1;

    /// <summary>The steps that each value and each function is made from, as far as the recipe has been read.</summary>
    private sealed class Sources
    {
        private readonly Dictionary<string, string[]> functions = new(StringComparer.OrdinalIgnoreCase);

        public Dictionary<string, string[]> Values { get; } = new(StringComparer.OrdinalIgnoreCase);

        /// <summary>The steps that a statement reads. A function or a branch is no step, and hands them on to its readers.</summary>
        public string[] Read(Statement statement)
        {
            var function = statement as FunctionDefinition;
            string[] inputs = [.. statement.Nodes.SelectMany(node => Of(node, function) ?? []).Distinct()];
            if (function is not null)
            {
                Add(functions, function.Name, inputs);
            }

            foreach (var name in statement is Branch ? SetBy(statement) : [])
            {
                Add(Values, name, inputs);
            }

            return inputs;
        }

        private static IEnumerable<Token> SetBy(Statement statement) => statement is Branch branch
            ? branch.Yes.Concat(branch.No).SelectMany(SetBy)
            : NameOf(statement) is var (name, _) ? [name] : [];

        private static void Add(Dictionary<string, string[]> known, Token name, string[] inputs) =>
            known[name.Text] = [.. known.GetValueOrDefault(name.Text, []).Union(inputs)];

        private string[]? Of(Node node, FunctionDefinition? inside) => node switch
        {
            CallNode call => functions.GetValueOrDefault(call.Name.Text),
            NameNode { Name.Text: var name } when inside?.Formals.Any(formal => formal.Name.IsWord(name)) != true => Values.GetValueOrDefault(name),
            _ => null,
        };
    }
}
