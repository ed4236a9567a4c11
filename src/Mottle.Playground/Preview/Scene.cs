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

    public FieldOutput? OutputIn(RecipeDocument document) => document.Outputs.IndexOf(Output) is >= 0 and var index ? document.Outputs[index] : null;

    public double ValueOf(Parameter parameter) =>
        Math.Clamp(Values.GetValueOrDefault(parameter.Name, parameter.Default), parameter.Min, parameter.Max);
}
