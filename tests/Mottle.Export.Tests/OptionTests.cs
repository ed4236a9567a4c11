namespace Mottle.Export.Tests;

public class OptionTests
{
    private static readonly Field Sized = Recipe.Parse("param size = 64 in 8..256\nvalue(size)");

    [Theory]
    [InlineData("")]
    [InlineData("2d")]
    [InlineData("a b")]
    [InlineData("a__b")]
    [InlineData("tail_")]
    [InlineData("hills\n")]
    [InlineData("x() {} void y")]
    [InlineData("größe")]
    [InlineData("smooth")]
    [InlineData("float3")]
    [InlineData("class")]
    [InlineData("gl")]
    [InlineData("gl_noise")]
    [InlineData("seed")]
    [InlineData("Math")]
    public void ANameThatWouldNotCompileIsRefusedAndTheSuggestedOneIsNot(string name)
    {
        Assert.Contains("cannot name an export", Refusal(ExportTarget.Glsl, new() { Name = name }));
        Assert.Contains(Names.Suggest(name) + "(vec2 p", Sized.Export(ExportTarget.Godot, new() { Name = Names.Suggest(name) }));
    }

    [Theory, InlineData("noise"), InlineData("value"), InlineData("height"), InlineData("NAME"), InlineData("Hills_2")]
    public void AnOrdinaryNameIsKeptAsItIs(string name) =>
        Assert.Contains($"float {name}(vec2 p", Sized.Export(ExportTarget.Glsl, new() { Name = name }));

    [Fact]
    public void BadOptionsNameTheirCause()
    {
        Assert.Contains("1 to 4 dimensions", Refusal(ExportTarget.Hlsl, new() { Dimensions = 5 }));
        Assert.Contains("capitals", Refusal(ExportTarget.Godot, new() { Name = "TIME" }));
        Assert.Contains("time", Refusal(ExportTarget.Godot, new() { Time = double.NaN }));
        Assert.Contains("size", Refusal(ExportTarget.Godot, new() { Size = (1e39, 1) }));
        Assert.Contains("range", Refusal(ExportTarget.Godot, new() { Range = (1, 1) }));
        Assert.Contains("space", Refusal(ExportTarget.Godot, new() { Space = (ExportSpace)2 }));
        Assert.Contains("8..256", Refusal(ExportTarget.Godot, new() { Parameters = new Dictionary<string, double> { ["size"] = 1 } }));
        Assert.Contains("sise", Refusal(ExportTarget.Godot, new() { Parameters = new Dictionary<string, double> { ["sise"] = 9 } }));
        Assert.Contains("only the csharp target", Refusal(ExportTarget.Glsl, new() { Fills = ExportFills.Vector }));
        Assert.Contains("fills must be", Refusal(ExportTarget.CSharp, new() { Fills = (ExportFills)4 }));
        Assert.Contains("no such target", Refusal((ExportTarget)99, new()));
        Assert.Throws<FieldException>(() => Sized.Animate().Export(ExportTarget.Wgsl, new() { Dimensions = 4 }));
    }

    [Theory]
    [InlineData("value()", "vec2(-1.0, 1.0)")]
    [InlineData("value().unit()", "vec2(0.0, 1.0)")]
    [InlineData("(value() * 9).clamp(-2, 5)", "vec2(-2.0, 5.0)")]
    [InlineData("x", "vec2(-0.5, 511.5)")]
    public void ValuesMapToColoursAsInAnImage(string recipe, string range) =>
        Assert.Contains($"value_range = {range};", Recipe.Parse(recipe).Export(ExportTarget.Godot));

    [Fact]
    public void EveryTargetHasOneNameOnTheCommandLine()
    {
        Assert.Equal(Enum.GetValues<ExportTarget>(), Targets.All.Select(info => Targets.Find(info.Name.ToUpperInvariant())!.Target));
        Assert.Null(Targets.Find("metal"));
    }

    private static string Refusal(ExportTarget target, ExportOptions options) =>
        Assert.ThrowsAny<ArgumentException>(() => Sized.Export(target, options)).Message;
}
