using System.Collections.Concurrent;
using Mottle.Imaging;
using Mottle.Playground.Files;

namespace Mottle.Playground.Preview;

/// <summary>Small bakes of the presets, each made when it is first looked at.</summary>
internal sealed class Thumbnails
{
    /// <summary>About what the page first shows, so that a preset opens looking like its thumbnail.</summary>
    private static readonly Grid Area = new(330, 220) { Origin = (-107, 14), Step = 2.2 };

    private readonly ConcurrentDictionary<string, ReadOnlyMemory<byte>> made = new(StringComparer.OrdinalIgnoreCase);

    public ReadOnlyMemory<byte> Of(string preset, CancellationToken cancellation) => made.GetOrAdd(preset, _ =>
    {
        var field = Presets.Get(preset);
        var look = field.Channels == 1 ? LookOfHeights(Opening.Of(preset.ToLowerInvariant())) : null;

        // For so few samples, generating code would take longer than it saves.
        return InMemory.File(png => field.Compile(engine: Engine.Interpreter).Bake(png, ".png", Area, look, cancellation));
    });

    /// <summary>As greys they would be fog, so they are coloured and lit as their view shows them. The last ramp is that of land.js.</summary>
    private static BakeOptions LookOfHeights(Opening opening) => opening switch
    {
        { View: "surface" } => new() { Ramp = "0:#15110e,0.25:#4a382b,0.49:#1f1813,0.51:#c9ad8a,1:#8a6f57", Relief = true, Height = 30 },
        { Water: not null } => new() { Ramp = "terrain", Relief = true },
        _ => new() { Ramp = "0:#5c8a48,0.35:#8aa058,0.65:#97866e,0.85:#b0a79c,1:#f6f7f9", Relief = true },
    };
}
