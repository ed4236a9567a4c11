namespace Mottle.Tests.Support;

/// <summary>Compares fields by what they compute.</summary>
internal static class Samples
{
    private const int Count = 24;

    /// <summary>A recipe's value at one point.</summary>
    public static float At(string recipe, double x = 0, double y = 0, double t = 0) =>
        Recipe.Parse(recipe).Interpreted().WithTime(t).Sample(x, y);

    public static RecipeException Refusal(string recipe) => Assert.Throws<RecipeException>(() => Recipe.Parse(recipe));

    public static void AssertSame(Field expected, Field actual, int dimensions = 3)
    {
        Assert.Equal(Bits(expected, dimensions), Bits(actual, dimensions));
        Assert.Equal(expected.Bounds, actual.Bounds);
        Assert.Equal(Parameters(expected), Parameters(actual));
    }

    /// <summary>The bits at fixed scattered points, with a seed and a time that are not zero. All NaNs count as one.</summary>
    public static int[] Bits(Field field, int dimensions = 3)
    {
        Cloud cloud = Cloud.Scattered(dimensions, Count, reach: 450).Changed((p, _) => p + 150);
        float[] results = field.Interpreted().WithSeed(11).WithTime(1.75).Over(cloud);
        return [.. results.Select(value => BitConverter.SingleToInt32Bits(float.IsNaN(value) ? float.NaN : value))];
    }

    private static IEnumerable<(string, double, double, double)> Parameters(Field field) =>
        field.Parameters.Select(parameter => (parameter.Name, parameter.Default, parameter.Min, parameter.Max));
}
