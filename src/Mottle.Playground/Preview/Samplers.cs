namespace Mottle.Playground.Preview;

/// <summary>Keeps the last few recipes compiled, so that a pan, a slider or a hover builds no kernel.</summary>
internal sealed class Samplers(Engine engine, RecipeReader reader)
{
    private const int Kept = 8;

    /// <summary>The most recently used is last.</summary>
    private readonly OrderedDictionary<Key, Lazy<(RecipeDocument Document, Sampler Sampler)>> recent = [];

    public RecipeDocument DocumentOf(Scene scene) => Compiled(scene).Document;

    public Field FieldOf(Scene scene) => Compiled(scene).Sampler.Field;

    public Sampler Of(Scene scene) => scene.Apply(Compiled(scene).Sampler);

    /// <summary>Forgets a recipe that read files, which can have changed since, or that failed, perhaps for want of one.</summary>
    public void Reread(Scene scene)
    {
        lock (recent)
        {
            foreach (var (key, compiled) in recent.Where(entry => entry.Key.Recipe == scene.Recipe).ToList())
            {
                if (!compiled.IsValueCreated || compiled.Value.Document is { Files.Count: > 0 } or { Images.Length: > 0 })
                {
                    recent.Remove(key);
                }
            }
        }
    }

    private (RecipeDocument Document, Sampler Sampler) Compiled(Scene scene)
    {
        var key = new Key(scene.Recipe, scene.Output, scene.Relief, scene.Precision);
        Lazy<(RecipeDocument, Sampler)>? compiled;
        lock (recent)
        {
            recent.Remove(key, out compiled);
            recent.Add(key, compiled ??= new(() => Compile(scene)));
            if (recent.Count > Kept)
            {
                recent.RemoveAt(0);
            }
        }

        return compiled.Value;
    }

    private (RecipeDocument, Sampler) Compile(Scene scene)
    {
        var document = reader.Parse(scene.Recipe);
        var field = scene.OutputIn(document)?.Field ?? document.Result;
        return (document, (scene.Relief ? Heights.Under(field) : field).Compile(scene.Precision, engine));
    }

    private sealed record Key(string Recipe, string Output, bool Relief, Precision Precision);
}
