using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Mottle.Tests.Recipes;

/// <summary>
/// Version0.1 holds the presets as 0.1.0 had them, and the SHA-256 of what that release wrote for
/// <c>mottle render NAME -o a.f32 --size 32 --step 16 --seed 7 --time 1.5</c>.
/// </summary>
public class ReleasedPresetTests
{
    private static readonly string Folder = Repository.PathOf("tests/Mottle.Tests/Recipes/Version0.1");

    private static readonly Dictionary<string, string> Digests =
        File.ReadLines(Path.Combine(Folder, "digests.txt")).Select(line => line.Split(' ')).ToDictionary(words => words[0], words => words[1]);

    public static TheoryData<string> Names => [.. Digests.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void ASavedTextKeepsItsBits(string name)
    {
        float[] samples = Released(name).Interpreted().WithSeed(7).WithTime(1.5).Bake(new Grid(32, 32) { Step = 16 });
        Assert.Equal(Digests[name], Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(samples.AsSpan()))));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void APresetKeepsItsChannelsAndParameters(string name)
    {
        static (string, double, double, double)[] ParametersOf(Field field) => [.. field.Parameters.Select(p => (p.Name, p.Default, p.Min, p.Max))];
        Field then = Released(name), now = Presets.Get(name);
        Assert.Equal(then.Channels, now.Channels);
        Assert.Equal(ParametersOf(then), ParametersOf(now));
    }

    internal static Field Released(string name) => Recipe.Load(Path.Combine(Folder, name + ".mottle"));
}
