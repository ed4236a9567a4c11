namespace Mottle.Recipes;

/// <summary>
/// Works out how large a recipe would be with its calls written out, without writing them out, so that one which doubles
/// at every line is refused before any of it is built.
/// </summary>
internal sealed class Expansion
{
    private const int MaxParts = 250_000;

    private readonly Dictionary<Script, Measured> measured = [];

    public static void Check(Script script, Trail trail)
    {
        if (script.Files.Count > 0 || script.Statements.Any(statement => statement is FunctionDefinition))
        {
            new Expansion().Measure(script, trail);
        }
    }

    private Measured Measure(Script script, Trail trail)
    {
        Deep.Check();
        var file = new Measured(script, trail);
        foreach (Statement statement in script.Statements)
        {
            if (statement is Use use)
            {
                // A used file is built once, however many files use it.
                bool isNew = !measured.ContainsKey(script.Files[use.Path.Token.Text]);
                Measured used = Named(file, use.Path);
                file.Expand((isNew ? used.Calls : default) + new Size(used.Functions.Count, 0), use.Path.Place);
                foreach (var (name, size) in used.Functions)
                {
                    file.Define(name, size);
                }
            }
            else if (statement is FunctionDefinition function)
            {
                Size body = function.Nodes.Aggregate(new Size(function.Formals.Count, 0), (sum, node) => sum + Size.Of(node) + Called(file, node));
                file.Define(function.Name.Text, body.Deeper());
                file.Own += new Size(function.Nodes.Count(), 0);
            }
            else
            {
                foreach (Node node in statement.Nodes)
                {
                    file.Own += Size.Of(node);
                    file.Expand(Called(file, node), (node as CallNode)?.Name.Place ?? node.Place);
                }
            }
        }

        return measured[script] = file;
    }

    private Measured Named(Measured file, TextNode path)
    {
        Script script = file.Script.Files[path.Token.Text];
        return measured.GetValueOrDefault(script) ?? Measure(script, file.Trail.Enter(script.Source, path.Place, "used"));
    }

    private Size Called(Measured file, Node node)
    {
        if (node is not CallNode call)
        {
            return default;
        }

        Measured? recipe = Loader.PathIn(call) is { } path ? Named(file, path) : null;
        return file.Functions.GetValueOrDefault(call.Name.Text) + (recipe is null ? default : (recipe.Own + recipe.Calls).Deeper());
    }

    /// <summary>A number of parts, which stops just past the limit, and how many calls deep they go.</summary>
    private readonly record struct Size(int Parts, int Depth)
    {
        public static Size Of(Node node) => new(node is CallNode call ? Catalogue.Find(call.Name.Text)?.Parts ?? 1 : 1, 0);

        public static Size operator +(Size a, Size b) => new(Math.Min(a.Parts + b.Parts, MaxParts + 1), Math.Max(a.Depth, b.Depth));

        public Size Deeper() => this with { Depth = Depth + 1 };
    }

    private sealed class Measured(Script script, Trail trail)
    {
        public Script Script => script;

        public Trail Trail => trail;

        /// <summary>The size of each function; of several with one name, the largest.</summary>
        public Dictionary<string, Size> Functions { get; } = new(StringComparer.OrdinalIgnoreCase);

        /// <summary>The parts written in the file's lines.</summary>
        public Size Own { get; set; }

        /// <summary>The parts that the calls in those lines stand for.</summary>
        public Size Calls { get; private set; }

        public void Define(string name, Size size)
        {
            Size other = Functions.GetValueOrDefault(name);
            Functions[name] = new Size(Math.Max(size.Parts, other.Parts), Math.Max(size.Depth, other.Depth));
        }

        public void Expand(Size size, Extent place)
        {
            Calls += size;
            if (Calls.Parts > MaxParts)
            {
                throw trail.Error(place, "written out, the calls up to here would pass the limit of 250,000 parts; "
                    + "where a function calls another twice with the same arguments, give the result a name");
            }

            if (Calls.Depth > ExpressionParser.MaxNesting)
            {
                throw trail.Error(place, $"calls inside calls go deeper than the limit of {ExpressionParser.MaxNesting}");
            }
        }
    }
}
