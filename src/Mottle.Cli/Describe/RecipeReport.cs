namespace Mottle.Cli.Describe;

/// <summary>What <c>mottle info</c> says of a recipe.</summary>
internal static class RecipeReport
{
    /// <summary>A larger recipe takes seconds to compile.</summary>
    private const int MostMeasured = 50_000;

    private static readonly int[] Percents = [1, 10, 25, 50, 75, 90, 99];

    public static void Print(LoadedRecipe loaded)
    {
        var sampler = loaded.Sampler;
        var (field, dimensions) = (sampler.Field, DimensionsOf(sampler));
        Terminal.Warn(sampler.UsualWarnings());
        TextTable.Print("",
        [
            ["channels:", $"{sampler.Channels}"],
            ["bounds:", Describe(sampler.Bounds)],
            .. PercentileRows(sampler),
            ["dimensions:", dimensions],
            ["time:", sampler.Loop is { } loop ? $"loops every {loop} s" : field.UsesTime ? "animated" : "still"],
            ["parameters:", field.Parameters.Count == 0 ? "none" : ""],
        ]);
        foreach (string line in field.Parameters.Select(parameter => Describe(parameter, sampler)).Distinct())
        {
            Terminal.Out.WriteLine($"  {line}");
        }

        List("outputs:", loaded.Document.Outputs.Select(output => new[]
        {
            output.Name, output.Field.Channels == 1 ? "1 channel" : $"{output.Field.Channels} channels", Describe(output.Field.Bounds),
        }));
        List("files:", loaded.Context.Files.Keys.Concat(loaded.Context.Images.Keys).Select(file => new[] { file }));
    }

    private static void List(string title, IEnumerable<string[]> rows)
    {
        if (rows.ToArray() is [_, ..] all)
        {
            Terminal.Out.WriteLine(title);
            TextTable.Print("  ", all);
        }
    }

    /// <summary>Each channel of a colour gives the same line.</summary>
    private static string Describe(Parameter parameter, Sampler sampler)
    {
        if (parameter.Colour is { } colour && colour.Channels.All(sampler.Field.Parameters.Contains))
        {
            double[] channels = sampler.ColourOf(colour.Name);
            return Array.TrueForAll(channels, channel => Math.Round(channel * 255) / 255 == channel)
                ? $"{colour.Name} = #{string.Concat(channels.Select(channel => $"{(int)Math.Round(channel * 255):x2}"))}"
                : $"{colour.Name} = rgb({string.Join(", ", channels)})";
        }

        var range = double.IsFinite(parameter.Min) || double.IsFinite(parameter.Max) ? $" in {parameter.Min}..{parameter.Max}" : "";
        return $"{parameter.Name} = {sampler[parameter.Name]}{range}";
    }

    private static string Describe(Bounds bounds) => (float.IsFinite(bounds.Min), float.IsFinite(bounds.Max)) switch
    {
        (true, true) => $"{bounds.Min}..{bounds.Max}",
        (true, false) => $"{bounds.Min} and up (unbounded)",
        (false, true) => $"{bounds.Max} and down (unbounded)",
        _ => "unbounded",
    };

    /// <summary>A row for each channel, measured in 2D or else in the first dimension that works.</summary>
    private static IEnumerable<string[]> PercentileRows(Sampler sampler)
    {
        int dimensions = sampler.UsualDimensions()!.Value;
        if (sampler.InstructionsIn(dimensions) > MostMeasured)
        {
            return [["percentiles:", $"not measured, as the recipe has over {MostMeasured:n0} instructions"]];
        }

        var measured = sampler.MeasurePercentiles(dimensions);
        string Levels(int channel) => string.Join("  ", Percents.Select(percent => $"{percent}% {measured.At(percent, channel):g3}"));
        return Enumerable.Range(0, sampler.Channels).Select(channel => new[]
        {
            channel == 0 ? "percentiles:" : "",
            Levels(channel) + (channel == 0 ? $"  (measured in {dimensions}D)" : ""),
        });
    }

    /// <summary>The dimensions that the field can be sampled in. One that works in none is bad input.</summary>
    private static string DimensionsOf(Sampler sampler)
    {
        var refusals = Enumerable.Range(1, 4).Select(dimensions => sampler.RefusalIn(dimensions)).ToList();
        var valid = Enumerable.Range(1, 4).Where(dimensions => refusals[dimensions - 1] is null).ToList();
        var refusal = refusals.Find(failure => failure is not null);
        return valid.Count == 0 ? throw refusal! : string.Join(", ", valid) + (refusal is null ? "" : $" (otherwise: {refusal.Message})");
    }
}
