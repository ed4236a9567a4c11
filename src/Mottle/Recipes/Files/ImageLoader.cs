namespace Mottle.Recipes;

/// <summary>Reads the images that one recipe names, each once.</summary>
internal sealed class ImageLoader(RecipeFiles? files)
{
    private const int MaxImages = 256;

    private readonly Dictionary<(string Name, int Channels), FieldImage> loaded = [];

    public IEnumerable<FieldImage> Loaded => loaded.Values;

    public FieldImage Load(string written, int channels, Extent place, Trail trail)
    {
        string name = Loader.NameOf(written, place, trail);
        if (!loaded.TryGetValue((name, channels), out FieldImage? image))
        {
            loaded[(name, channels)] = image = loaded.Count < MaxImages
                ? Loader.Read(files, name, written, place, trail, given => given.ReadImage(name, channels))
                : throw trail.Error(place, $"the recipe reads more than the limit of {MaxImages} images");
        }

        return image;
    }
}
