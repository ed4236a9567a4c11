using System.Collections.Concurrent;
using Mottle.Imaging;

namespace Mottle.Playground.Preview;

/// <summary>Small bakes of the presets, each made when it is first looked at.</summary>
internal sealed class Thumbnails
{
    /// <summary>About what the page first shows, so that a preset opens looking like its thumbnail.</summary>
    private static readonly Grid Area = new(330, 220) { Origin = (-107, 14), Step = 2.2 };

    private readonly ConcurrentDictionary<string, ReadOnlyMemory<byte>> made = new(StringComparer.OrdinalIgnoreCase);

    public ReadOnlyMemory<byte> Of(string preset, CancellationToken cancellation) => made.GetOrAdd(preset, _ =>
    {
        using var png = new MemoryStream();

        // For so few samples, generating code would take longer than it saves.
        Presets.Get(preset).Compile(engine: Engine.Interpreter).Bake(png, ".png", Area, cancellationToken: cancellation);
        return png.ToArray();
    });
}
