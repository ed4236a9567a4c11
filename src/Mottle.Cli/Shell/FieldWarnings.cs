namespace Mottle.Cli.Shell;

internal static class FieldWarnings
{
    /// <summary>For a command that is told no dimension: the field's warnings in 2D, or else in the first that it works in.</summary>
    public static IReadOnlyList<string> UsualWarnings(this Sampler sampler)
    {
        foreach (int dimensions in (int[])[2, 3, 1, 4])
        {
            try
            {
                return sampler.Warnings(dimensions);
            }
            catch (FieldException)
            {
                // Whoever samples it in that dimension reports this.
            }
        }

        return [];
    }
}
