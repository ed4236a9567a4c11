using System.Globalization;
using System.Reflection;
using Mottle.Recipes;

namespace Mottle.Tests.Recipes;

public class CatalogueTests
{
    /// <summary>C# methods that recipes write as punctuation or as a statement.</summary>
    private static readonly string[] Syntax = ["Equal", "NotEqual", "Param", "Colour", "ColourParam", "Seamless"];

    private static readonly Dictionary<string, MethodInfo> Methods = typeof(Field).Assembly.GetExportedTypes()
        .Where(type => type != typeof(Recipe) && type != typeof(Presets) && type != typeof(Rebinding) && type != typeof(ShaderMaths))
        .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static))
        .Where(method => method.ReturnType == typeof(Field) && !method.IsSpecialName && !Syntax.Contains(method.Name))
        .GroupBy(method => method.Name.ToLowerInvariant())
        .ToDictionary(overloads => overloads.Key, overloads => overloads.MaxBy(method => method.GetParameters().Length)!);

    /// <summary>The shaders' spellings are held to their C# methods in <see cref="ShaderHabitTests"/>.</summary>
    private static IEnumerable<string> Own =>
        Catalogue.Functions.Where(function => function.Group != Catalogue.ShaderGroup).Select(function => function.Name);

    public static TheoryData<string> Names => [.. Own.Where(IsSelfContained)];

    public static TheoryData<string> AllNames => [.. Catalogue.Functions.Select(function => function.Name).Where(IsSelfContained)];

    [Fact]
    public void EveryCSharpMethodIsARecipeFunctionAndNoOtherIs() =>
        Assert.Equal(Methods.Keys.Order(), Own.Order());

    [Theory]
    [MemberData(nameof(Names))]
    public void ArgumentsHaveTheNamesOrderAndLiteralDefaultsOfTheCSharpMethod(string name) => Assert.Equal(
        Methods[name].GetParameters().Select(parameter => (
            parameter.Name!,
            parameter.IsOptional,
            parameter.ParameterType.IsArray,
            parameter.IsOptional && parameter.DefaultValue is { } value
                ? Convert.ToString(value, CultureInfo.InvariantCulture)!.ToLowerInvariant()
                : null)),
        Catalogue.Find(name)!.Arguments.Select(argument => (
            argument.Name,
            argument.IsOptional,
            argument.Repeats,
            argument.Type is ArgumentType.Field or ArgumentType.Curve ? null : argument.Default)));

    /// <summary>A field argument's default is null in C#, so only its effect can be compared.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void WritingADefaultChangesNothing(string name)
    {
        RecipeFunction function = Catalogue.Find(name)!;
        string[] required =
            [.. function.Arguments.Where(argument => !argument.IsOptional).Select((argument, i) => Trial(name, argument, i).Text)];
        Field plain = Recipe.Parse($"{name}({string.Join(", ", required)})");
        Assert.Equal(name, plain.Spelling.Name);
        foreach (Argument argument in function.Arguments.Where(argument => argument.Default is not null))
        {
            Field explicitly = Recipe.Parse($"{name}({string.Join(", ", [.. required, $"{argument.Name}: {argument.Default}"])})");
            Assert.True(Samples.Bits(plain).SequenceEqual(Samples.Bits(explicitly)),
                $"{argument.Name} does not default to {argument.Default}");
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void EachArgumentReachesItsCSharpNamesakeAndIsPrintedAgain(string name)
    {
        RecipeFunction function = Catalogue.Find(name)!;
        ParameterInfo[] parameters = Methods[name].GetParameters();
        for (int last = 0; last < parameters.Length; last++)
        {
            // All required arguments, and one optional one; coordinates cannot be skipped.
            bool IsGiven(int i) => !parameters[i].IsOptional || i == last || (name == "at" && i < last);
            var trials = function.Arguments.Select((argument, i) => Trial(name, argument, i, parameters[i].ParameterType)).ToArray();
            var direct =
                (Field)Methods[name].Invoke(null, [.. trials.Select((trial, i) => IsGiven(i) ? trial.Value : Type.Missing)])!;
            string text = string.Join(", ", Enumerable.Range(0, trials.Length).Where(IsGiven)
                .Select(i => (parameters[i].IsOptional ? parameters[i].Name + ": " : "") + trials[i].Text));
            Samples.AssertSame(direct, Recipe.Parse($"{name}({text})"));
            FormatTests.RoundTrip(direct);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void OnlyAFieldArgumentMayVaryWithPositionAndNoConstantWithAParameter(string name)
    {
        RecipeFunction function = Catalogue.Find(name)!;
        foreach (Argument tested in function.Arguments.Where(argument => !argument.Repeats && !(name == "at" && argument.IsOptional)))
        {
            string Text(string value) => string.Join(", ", function.Arguments
                .Where(argument => argument == tested || !argument.IsOptional)
                .Select((argument, i) => $"{argument.Name}: {(argument == tested ? Dressed(name, argument, value) : Trial(name, argument, i).Text)}"));
            bool Accepts(string value) =>
                Record.Exception(() => Recipe.Parse($"param p = 1 in 0.5..1; {name}({Text(value)})")) is null;
            Assert.Equal(
                (tested.Name, tested.Kind == ArgumentKind.Field, tested.Kind != ArgumentKind.Constant),
                (tested.Name, Accepts("value().unit()"), Accepts("p")));
        }
    }

    [Theory]
    [MemberData(nameof(AllNames))]
    public void TheExampleUsesTheFunctionAndShowsSomething(string name)
    {
        string example = Catalogue.Find(name)!.Example;
        Assert.Contains(name + "(", example);
        Assert.True(Samples.Bits(Recipe.Parse(example), 2).Distinct().Count() > 1);
    }

    /// <summary>A recipe's <c>image</c> takes a file where C# takes pixels, so <see cref="ImageRecipeTests"/> holds the two together.</summary>
    private static bool IsSelfContained(string name) => !Catalogue.Find(name)!.ReadsFile;

    /// <summary>A value inside whatever an argument must be made of.</summary>
    private static string Dressed(string function, Argument argument, string value) => (function, argument.Name) switch
    {
        ("winner", "source") => $"blend({value}, 0.1, 0, 1, 0.2, 2)",
        ("gullies", "source") => $"erode({value})",
        ("rotate", "axis") => $"vec({value}, 1, 2)",
        _ => value,
    };

    private static (string Text, object Value) Trial(string function, Argument argument, int position, Type? type = null)
    {
        var trial = Trial(argument, position, type);
        return Dressed(function, argument, trial.Text) is var text && text != trial.Text ? (text, Recipe.Parse(text)) : trial;
    }

    /// <summary>A value for an argument, as text and as C#, that differs from its default and from its neighbours'.</summary>
    private static (string Text, object Value) Trial(Argument argument, int position, Type? type) => argument switch
    {
        { Type: ArgumentType.Number } => ("-1, 0, 0.5, 2", new[] { -1, 0, 0.5, 2 }),
        { Repeats: true } => ("-1, 0, 0.5, 2", new Field[] { -1, 0, 0.5, 2 }),
        { Type: ArgumentType.Integer } => ("3", 3),
        { Type: ArgumentType.Curve } => ("easein", Curve.EaseIn),
        { Default: "true" } => ("false", false),
        { Default: "false" } => ("true", true),
        { Name: "exponent" } => ("1.5", (Field)1.5),
        { Type: ArgumentType.Choice } => (argument.Choices[1], type is null ? "" : Enum.Parse(type, argument.Choices[1], ignoreCase: true)),
        { Name: "offset" } => ("0.25", (Field)0.25),
        { Kind: ArgumentKind.PerCall } or { Name: "finest" } => ($"{position + 7}", (Field)(position + 7)),
        _ => ($"value(seed: {position})", Noise.Value(seed: position)),
    };
}
