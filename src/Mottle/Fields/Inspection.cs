namespace Mottle.Fields;

/// <summary>Facts about a whole field that are found by walking over its parts.</summary>
internal static class Inspection
{
    /// <summary>The field and each distinct field in it. It keeps its own stack, so depth is no danger.</summary>
    public static IEnumerable<Field> Parts(Field field)
    {
        var seen = new HashSet<long>();
        var pending = new Stack<Field>([field]);
        while (pending.TryPop(out Field? part))
        {
            if (seen.Add(part.Id))
            {
                yield return part;
                foreach (object? argument in part.Spelling.Arguments)
                {
                    if (Spelling.FieldIn(argument) is { } inner)
                    {
                        pending.Push(inner);
                    }
                }
            }
        }
    }

    public static IReadOnlyList<Parameter> Parameters(Field field) => !field.HasParameters ? [] : Array.AsReadOnly(Parts(field)
        .SelectMany(part => part.Spelling.Arguments.OfType<Parameter>())
        .OrderBy(parameter => parameter.Order)
        .GroupBy(parameter => parameter.Name, StringComparer.OrdinalIgnoreCase)
        .Select(same => same.First() is var first && same.All(p => (p.Default, p.Min, p.Max) == (first.Default, first.Min, first.Max)) ? first
            : throw new FieldException($"two parameters named '{same.Key}' have different defaults or ranges"))
        .ToArray());

    public static IReadOnlyList<FieldImage> Images(Field field) => !field.Has(Traits.Image) ? [] : Array.AsReadOnly(Parts(field)
        .SelectMany(part => part.Spelling.Arguments.OfType<FieldImage>())
        .GroupBy(image => image.Key)
        .Select(same => same.All(image => image.Pixels == same.First().Pixels || image.Hash == same.First().Hash) ? same.First()
            : throw new FieldException($"two different images are named '{same.Key.Name}'"))
        .OrderBy(image => image.Name, StringComparer.Ordinal).ThenBy(image => image.Pixels.Channels)
        .ToArray());

    public static Requirement[] Requirements(Field field) =>
        field.Has(Traits.Parameter) ? [.. Parts(field).Select(part => part.Requirement).OfType<Requirement>()] : [];

    /// <summary>The time after which the whole field repeats: the longest of its loops, if all the others divide it.</summary>
    public static double? Loop(Field field, Func<Parameter, double> parameters)
    {
        if (!field.UsesTime || field.Has(Traits.UnloopedTime))
        {
            return null;
        }

        Func<Field, double[]> evaluate = Lowering.Evaluator(parameters);
        double[] loops = [.. Parts(field).Where(part => part.Spelling.Name is "animate" or "flow")
            .Select(part => evaluate((Field?)part.Spelling.Arguments[2] ?? Domain.DefaultFlowLoop)[0])];
        double longest = loops.Max();
        return Array.TrueForAll(loops, loop => Math.Abs(Math.IEEERemainder(longest, loop)) <= longest * 1e-9) ? longest : null;
    }
}
