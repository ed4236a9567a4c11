using Mottle.Ir;

namespace Mottle.Export;

/// <summary>An image among an exported function's arguments: a texture, or an array and its sizes.</summary>
/// <param name="Table">The input that stands for its pixels.</param>
/// <param name="Sizes">The inputs for its sizes.</param>
/// <param name="Name">The argument's name.</param>
/// <param name="SizeNames">Those of the sizes.</param>
internal sealed record ImageArgument(Value Table, Value[] Sizes, string Name, string[] SizeNames)
{
    public static bool IsTable(Value value) =>
        value is { Op: Op.Input, Kind: Kind.Double, Name: { } name } && name.EndsWith(Fields.ImageInputs.TableMark, StringComparison.Ordinal);

    /// <summary>The images among some inputs, of which they are the last.</summary>
    public static ImageArgument[] Among(IEnumerable<Value> inputs, Func<Value, string> nameOf) => inputs.Where(IsTable).Map(table =>
    {
        Value[] sizes = [.. inputs.SkipWhile(input => input != table).Skip(1).TakeWhile(input => !IsTable(input))];
        return new ImageArgument(table, sizes, nameOf(table), sizes.Map(nameOf));
    });

    /// <summary>Its parameters where it is an array, given all that goes before the array's name.</summary>
    public IEnumerable<string> AsArray(string type) => SizeNames.Select(size => "int " + size).Prepend(type + Name);
}
