using Mottle.Recipes;

namespace Mottle.Cli.Describe;

internal sealed class ListCommand : Verb
{
    private readonly Argument<string?> topic = new("NAME")
    {
        Description = "A function to explain, a preset to print, 'functions' or 'presets'",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public ListCommand()
        : base("list", "List the recipe functions and the presets") => Add(topic);

    public override string[] Examples => ["mottle list", "mottle list fbm", "mottle list marble > mine.mottle"];

    public override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        switch (parsed.GetValue(topic)?.ToLowerInvariant())
        {
            case null:
                ListFunctions();
                Terminal.Out.WriteLine();
                ListPresets();
                break;
            case "functions":
                ListFunctions();
                break;
            case "presets":
                ListPresets();
                break;
            case var name when Catalogue.Find(name) is { } function:
                Explain(function);
                break;
            case var name when Presets.Names.Contains(name):
                Terminal.Out.Write(Presets.Text(name));
                break;
            case var name:
                var hint = Suggestions.DidYouMean(name, Catalogue.Functions.Select(function => function.Name).Concat(Presets.Names));
                throw new BadInputException($"no function or preset is named '{name}'; {hint ?? "'mottle list' shows them all"}");
        }
    }

    private static void ListFunctions()
    {
        Terminal.Out.WriteLine("Functions");
        foreach (var group in Catalogue.Functions.GroupBy(function => function.Group))
        {
            Terminal.Out.WriteLine($"\n  {group.Key}");
            foreach (var function in group)
            {
                Terminal.Out.WriteLine($"    {function.Signature}\n        {function.Summary}");
            }
        }
    }

    private static void ListPresets()
    {
        Terminal.Out.WriteLine("Presets\n");
        TextTable.Print("  ", Presets.Names.Select(name => new[] { name, Presets.Description(name) }));
    }

    private static void Explain(RecipeFunction function)
    {
        Terminal.Out.WriteLine($"{function.Signature}\n\n{function.Summary}\n");
        TextTable.Print("  ", function.Arguments.Select(argument => new[]
        {
            argument.Name,
            argument.KindName,
            argument.Doc + (argument.Choices.Count > 0 ? $" ({string.Join(", ", argument.Choices)})" : ""),
        }));
        Terminal.Out.WriteLine($"\nExample: {function.Example}");
    }
}
