using Mottle.Fields;
using Mottle.Recipes;

namespace Mottle;

/// <summary>
/// Fixes or renames a field's parameters, so that fields which use one name for different things can be combined.
/// The result has the bits that it would have had if it had been written that way.
/// </summary>
public static class Rebinding
{
    /// <summary>The field with something else in a parameter's place: a number, another parameter, or any field that may stand there.</summary>
    /// <param name="field">Any field.</param>
    /// <param name="parameter">The name of a parameter or of a colour parameter.</param>
    /// <param name="value">What takes its place.</param>
    /// <exception cref="ArgumentException">There is no such parameter, or the value cannot stand where it does.</exception>
    public static Field Bind(this Field field, string parameter, Field value)
    {
        Arguments.Given(value);
        return Rebuild(field, parameter, declared => declared.Accept(value), nameof(value));
    }

    /// <summary>The field with a parameter under another name. Its default, its range and its place in the order stay.</summary>
    /// <param name="field">Any field.</param>
    /// <param name="parameter">The name of a parameter or of a colour parameter.</param>
    /// <param name="name">The new name.</param>
    /// <exception cref="ArgumentException">There is no such parameter, or the new name is taken or is no name.</exception>
    public static Field Rename(this Field field, string parameter, string name)
    {
        Arguments.Given(name);
        Field Renamed(Declared declared)
        {
            Field renamed = declared.AsParameter(name);
            var taken = field.Parameters.Where(other => !Same(NameOf(other), parameter)).SelectMany(other => new[] { other.Name, NameOf(other) });
            return taken.FirstOrDefault(other => Same(other, name) || renamed.Parameters.Any(own => Same(own.Name, other))) is { } clash
                ? throw new ArgumentException($"the field has a parameter '{clash}' already; to make two into one, use Bind", nameof(name))
                : renamed;
        }

        return Rebuild(field, parameter, Renamed, nameof(name));
    }

    private static string NameOf(Parameter parameter) => parameter.Colour?.Name ?? parameter.Name;

    private static bool Same(string a, string b) => string.Equals(a, b, StringComparison.OrdinalIgnoreCase);

    /// <summary>A field holds its parts in closures, so it is written out as a tree and built again.</summary>
    private static Field Rebuild(Field field, string parameter, Func<Declared, Field> replace, string blamed)
    {
        string[] known = [.. Arguments.Given(field).Parameters.Select(NameOf).Distinct()];
        if (!known.Contains(Arguments.Given(parameter), StringComparer.OrdinalIgnoreCase))
        {
            throw new ArgumentException($"the field has no parameter '{parameter}'; {Suggestions.NearestOrNone(parameter, known)}", nameof(parameter));
        }

        var script = new Script(new Source("", Name: null, IsMain: true), Outline.Of(OutputSet.Empty, field),
            new ImageLoader(RecipeFiles.FromImages(field.Images)));
        try
        {
            FileBuilder file = Deep.Run(() => RecipeBuilder.Build(script, each => Same(each.Name, parameter) ? replace(each) : each.AsParameter(each.Name)));
            return file.Declarer()(file.Result());
        }
        catch (RecipeException refusal)
        {
            throw new ArgumentException(refusal.Reason, blamed, refusal.InnerException);
        }
    }
}
