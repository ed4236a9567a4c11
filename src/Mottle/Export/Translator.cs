using Mottle.Export.Far;
using Mottle.Fields;
using Mottle.Ir;

namespace Mottle.Export;

/// <summary>Lowers an export's fields, with their recipe's names, and with literals for whatever is frozen.</summary>
internal sealed class Translator
{
    private readonly ExportOptions options;
    private readonly Storage storage;
    private readonly FarFunction? far;
    private readonly Dictionary<long, string> lines = [];

    /// <param name="field">Has all the parameters that the export takes.</param>
    /// <param name="named">Its outputs.</param>
    /// <param name="recipe">Where it came from, if that is known.</param>
    /// <param name="options">The export's.</param>
    /// <param name="target">What it is for.</param>
    public Translator(Field field, OutputSet named, RecipeDocument? recipe, ExportOptions options, TargetInfo target)
    {
        (this.options, this.storage) = (options, target.Storage);
        far = options.Precision == Precision.Double && target.Language is { } language ? new(field, options, language) : null;
        var written = recipe?.Lines.Select(line => (line.Name.Text, line.Field)) ?? [];
        foreach (var (name, part) in written.Concat(named.Select(output => (output.Name, output.Field))))
        {
            lines.TryAdd(part.Id, name);
        }

        Frozen = options.Freeze ? Starting(field, options) : null;
    }

    /// <summary>Holds the seed and the parameters, if they are frozen.</summary>
    public Sampler? Frozen { get; }

    /// <summary>A sampler with the options' seed, time and parameters, which it checks.</summary>
    public static Sampler Starting(Field field, ExportOptions options) => (options.Parameters ?? new Dictionary<string, double>()).Aggregate(
        field.Compile(options.Precision, Engine.Interpreter).WithSeed(options.Seed).WithTime(options.Time), (sampler, set) => sampler.With(set.Key, set.Value));

    /// <summary>As the function of one point is printed: with each noise called once for its value and its slope, and an origin in double precision.</summary>
    public Function LowerToPrint(Field field)
    {
        Function lowered = Twins.Merge(Lower(field));
        return far?.From(lowered) ?? lowered;
    }

    /// <summary>A frozen input keeps its place, though nothing reads it. Folding keeps every bit, so the literal gives what the input would.</summary>
    public Function Lower(Field field)
    {
        Function function = Lowering.Lower(field, options.Dimensions, options.Precision, storage: storage, naming: new Naming(lines));
        return Frozen is not { } frozen ? function : Rewriting.Rewrite(function, input: input => (input.Id - options.Dimensions) switch
        {
            0 => input.Like(frozen.Seed),
            >= 2 and var place when place - 2 < field.Parameters.Count => input.Like(frozen[field.Parameters[place - 2].Name]),
            _ => input,
        });
    }
}
