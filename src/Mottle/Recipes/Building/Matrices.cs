namespace Mottle.Recipes;

/// <summary>
/// Shaders' 2x2 matrices. One is a field of four channels that is remembered here while the recipe is built, and a product
/// with one is written out in plain arithmetic.
/// </summary>
internal sealed class Matrices
{
    private readonly Dictionary<Field, MatrixLayout> layouts = [];

    public MatrixLayout LayoutOf(Field field) => layouts.Count == 0 ? MatrixLayout.None : layouts.GetValueOrDefault(field);

    /// <summary>One number fills GLSL's diagonal, and all of HLSL's matrix.</summary>
    public Field Make(MatrixLayout layout, Field[] parts)
    {
        Field[] numbers = layout == MatrixLayout.Columns && parts is [{ Channels: 1 } one] ? [one, 0, 0, one] : parts;

        // Joining makes a new field, so a vec4 that a matrix is made from stays a vec4.
        return Marked(Field.Vec(ShaderMaths.Vec4(numbers)), layout);
    }

    /// <summary>A new field, which is a matrix if the one that it was made from is.</summary>
    public Field Like(Field made, Field from) => Marked(made, LayoutOf(from));

    public Field Apply(Operator op, Field a, Field b)
    {
        MatrixLayout layout = Either(a, b);
        return op.Symbol == "*" && layout == MatrixLayout.Columns
            ? Product(a, b)
            : Marked(op.Apply(a, b), op.Precedence >= Precedence.Sum ? layout : MatrixLayout.None);
    }

    /// <summary>HLSL's <c>mul</c>.</summary>
    public Field Product(Field a, Field b)
    {
        MatrixLayout layout = Either(a, b);
        if (a.Channels == 1 || b.Channels == 1)
        {
            return Marked(a * b, layout);
        }

        if (layout == MatrixLayout.None)
        {
            return a.Dot(b);
        }

        Field[] rows = Lines(a, MatrixLayout.Rows), columns = Lines(b, MatrixLayout.Columns);
        Field[] products = layout == MatrixLayout.Rows
            ? [.. rows.SelectMany(row => columns.Select(row.Dot))]
            : [.. columns.SelectMany(column => rows.Select(row => row.Dot(column)))];
        return Marked(Field.Vec(products), products.Length == 4 ? layout : MatrixLayout.None);
    }

    private MatrixLayout Either(Field a, Field b) => LayoutOf(a) is not MatrixLayout.None and var layout ? layout : LayoutOf(b);

    /// <summary>A matrix's two rows or columns. A vector is one of whichever is wanted.</summary>
    private Field[] Lines(Field value, MatrixLayout wanted) => LayoutOf(value) switch
    {
        MatrixLayout.None when value.Channels == 2 => [value],
        MatrixLayout.None => throw new ArgumentException($"a 2x2 matrix multiplies a vector of 2 channels, not {value.Channels}"),
        var layout when layout == wanted => [value.Swizzle("xy"), value.Swizzle("zw")],
        _ => [value.Swizzle("xz"), value.Swizzle("yw")],
    };

    private Field Marked(Field field, MatrixLayout layout)
    {
        if (layout != MatrixLayout.None)
        {
            layouts[field] = layout;
        }

        return field;
    }
}
