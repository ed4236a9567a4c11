using System.Text;
using System.Text.RegularExpressions;
using Mottle.Recipes;

namespace Mottle.Tests.Recipes;

public partial class MutationTests
{
    private const string Material = """
        param tint = #a53
        fn band(v, low, high = 1) = smoothstep(low, high, v)
        float wave(in vec2 p) { vec2 q = p.yx, r; r.x += 1.0; return q.x > 0 && !r.y ? sin(q.y) : (float)r; }
        fn turn(p) { if (p.x > 1) { p *= mat2(0, 1, -1, 0); } else return mul(float2x2(2), p); p }
        output height = wave(turn(vec2(x, y))).band(low: 0.2)
        output albedo = tint * height
        """;

    private static readonly string[] Corpus =
        [.. Presets.Names.Select(Presets.Text), .. Catalogue.Examples, .. Enumerable.Repeat(Material, 10)];

    private static readonly string[] Words =
    [
        .. Corpus.SelectMany(Split).Distinct(),
        "0", "-1", "1e38", "1e39", "1e-320", "4294967296", "(0 / 0)", "(1 / 0)", "vec(1, 2)", "#1234", "mottle 1", "..", "/*",
        "use \"a\"", "recipe(\"a\")", "\"", ";", "\r", "\0", "\uD83D",
    ];

    [Fact]
    public void AnyTextGivesAFieldOrARecipeException()
    {
        var random = new Random(2);
        int fields = 0;
        for (int run = 0; run < 10_000; run++)
        {
            List<string> words = [.. Split(Corpus[random.Next(Corpus.Length)])];
            for (int edits = random.Next(1, 4); edits > 0 && words.Count > 0; edits--)
            {
                int place = random.Next(words.Count);
                words.RemoveRange(place, random.Next(2));
                words.InsertRange(place, random.GetItems(Words, random.Next(2)));
            }

            fields += Survives(string.Concat(words)) ? 1 : 0;
        }

        // Mutations that always break, or never do, would prove little.
        Assert.InRange(fields, 1000, 9000);
    }

    [Fact]
    public void AnyBytesGiveAFieldOrARecipeException()
    {
        var random = new Random(3);
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];
        int fields = 0;
        for (int run = 0; run < 3000; run++)
        {
            byte[] bytes = encodings[run % 3].GetBytes(Corpus[random.Next(Corpus.Length)]);
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            fields += Survives(Recipe.Decode(bytes.AsSpan(0, run % 4 == 0 ? random.Next(bytes.Length) : bytes.Length))) ? 1 : 0;
        }

        Assert.InRange(fields, 30, 2700);
    }

    /// <summary>True for a field, whose own text must then parse too; false for a refusal with a place inside the text.</summary>
    private static bool Survives(string text)
    {
        Field? field = null;
        switch (Record.Exception(() => field = Recipe.Parse(text)))
        {
            case null:
                string printed = Recipe.Format(field!);
                Assert.Equal(printed, Recipe.Format(Recipe.Parse(printed)));
                return true;
            case RecipeException refusal:
                string[] lines = text.Replace("\r\n", "\n").Split('\n', '\r', '\u0085', '\u2028', '\u2029');
                Assert.InRange(refusal.Line, 1, lines.Length);
                Assert.InRange(refusal.Column, 1, lines[refusal.Line - 1].Length + 1);
                return false;
            case var other:
                throw new InvalidOperationException($"no RecipeException for: {text}", other);
        }
    }

    private static IEnumerable<string> Split(string text) => Word().Matches(text).Select(match => match.Value);

    [GeneratedRegex(@"//.*|\d+\.\d+|#?\w+|.|\n")]
    private static partial Regex Word();
}
