namespace Mottle.Recipes;

/// <summary>What a shader's type does to a value that is stored in it.</summary>
internal enum Conversion
{
    None,
    Truncate,
    Test,
}

/// <summary>The order in which a 2x2 matrix's four numbers are written.</summary>
internal enum MatrixLayout
{
    None,

    /// <summary>GLSL's, where <c>*</c> is the product of matrices.</summary>
    Columns,

    /// <summary>HLSL's, where <c>mul</c> is.</summary>
    Rows,
}

/// <summary>A type of GLSL or HLSL. Every value is still a field of floats, so a type only fixes its channels.</summary>
/// <param name="Name">As it is written.</param>
/// <param name="Channels">From 1 to 4.</param>
/// <param name="Narrows">Whether it drops the last channels of a wider value, as HLSL's vectors do.</param>
/// <param name="Conversion">What happens to each channel.</param>
internal sealed record ShaderType(string Name, int Channels, bool Narrows = false, Conversion Conversion = Conversion.None)
{
    private static readonly Dictionary<string, ShaderType> ByName = All().ToDictionary(type => type.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>Words before a type that mean nothing here.</summary>
    private static readonly HashSet<string> Qualifiers =
        new(["const", "static", "inline", "in", "precise", "highp", "mediump", "lowp"], StringComparer.OrdinalIgnoreCase);

    public MatrixLayout Layout { get; private init; }

    public static ShaderType? Find(Token word) => word.Kind == TokenKind.Name ? ByName.GetValueOrDefault(word.Text) : null;

    public static bool IsQualifier(Token word) => word.Kind == TokenKind.Name && Qualifiers.Contains(word.Text);

    private static IEnumerable<ShaderType> All()
    {
        yield return new("mat2", 4) { Layout = MatrixLayout.Columns };
        yield return new("double", 1);
        yield return new("int", 1, Conversion: Conversion.Truncate);
        yield return new("bool", 1, Conversion: Conversion.Test);
        foreach (string scalar in new[] { "float", "half", "fixed" })
        {
            yield return new(scalar, 1);
            yield return new(scalar + "2x2", 4) { Layout = MatrixLayout.Rows };
            for (int channels = 2; channels <= 4; channels++)
            {
                yield return new(scalar + "01234"[channels], channels, Narrows: true);
            }
        }

        for (int channels = 2; channels <= 4; channels++)
        {
            yield return new("vec" + "01234"[channels], channels);
        }
    }
}
