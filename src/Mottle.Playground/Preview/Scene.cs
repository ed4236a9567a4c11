namespace Mottle.Playground.Preview;

/// <summary>A recipe with all that its numbers depend on. Each request carries one, so any number of tabs can be open.</summary>
internal sealed record Scene(string Recipe)
{
    public int Dimensions
    {
        get;
        init => field = value is >= 1 and <= 3 ? value : throw new ArgumentException("a view has 1 to 3 dimensions");
    } = 2;

    /// <summary>The output on show. It outlives edits, so a name that the recipe lacks stands for its result.</summary>
    public string Output { get; init; } = "";

    public uint Seed { get; init; }

    public double Time { get; init; }

    /// <summary>Sliders' values. They outlive edits, so some may be out of range or belong to no parameter.</summary>
    public IReadOnlyDictionary<string, double> Values { get; init; } = new Dictionary<string, double>();

    public Precision Precision { get; init; }

    /// <summary>Whether <see cref="Heights"/> are meant, in place of the recipe's colours.</summary>
    public bool Relief { get; init; }

    /// <summary>The <see cref="Values"/> that would give a sampler its parameters: those that are not at their defaults.</summary>
    public static Dictionary<string, double> ValuesIn(Sampler sampler) => sampler.Field.Parameters
        .Where(parameter => sampler[parameter.Name] != parameter.Default)
        .ToDictionary(parameter => parameter.Name, parameter => sampler[parameter.Name]);

    /// <summary>The output that is meant, or null for the result. Under colours, a recipe's own <c>height</c> is the relief.</summary>
    public FieldOutput? OutputIn(RecipeDocument document)
    {
        FieldOutput? Named(string name) => document.Outputs.IndexOf(name) is >= 0 and var index ? document.Outputs[index] : null;
        var shown = Named(Output);
        return Relief && (shown?.Field ?? document.Result).Channels > 1 && Named("height") is { Field.Channels: 1 } height ? height : shown;
    }

    /// <summary>The same recipe and settings, with this output on show as it is.</summary>
    public Scene OfOutput(string name) => this with { Output = name, Relief = false };

    /// <summary>Gives a sampler the seed, time and sliders.</summary>
    public Sampler Apply(Sampler sampler) => sampler.Field.Parameters
        .Aggregate(sampler.WithSeed(Seed).WithTime(Time), (set, parameter) => set.With(parameter.Name, ValueOf(parameter)));

    public double ValueOf(Parameter parameter) =>
        Math.Clamp(Values.GetValueOrDefault(parameter.Name, parameter.Default), parameter.Min, parameter.Max);
}
