using System.Text;
using System.Text.Json;
using Mottle.Imaging.Planning;

namespace Mottle.Imaging.Formats;

/// <summary>The NAME.json from which Unreal 5 learns the size and depth of a raw file. Only a square .r16 does without.</summary>
internal sealed class UnrealSidecars
{
    /// <summary>Far more than three numbers take.</summary>
    private const int MostBytes = 1024;

    private readonly List<(string Path, byte[] Text)> files = [];

    /// <summary>Works out which are needed, and refuses to replace a file of that name that is something else.</summary>
    public UnrealSidecars(BakePlan plan)
    {
        if (plan.Options.For != GameEngine.Unreal || !plan.Format.IsRaw || !EngineRules.HoldsOnePlane(plan))
        {
            return;
        }

        foreach (var file in plan.Files)
        {
            // Unreal believes one that an earlier bake left, even beside a file that needs none.
            string path = Path.ChangeExtension(file.Path, ".json");
            bool needed = plan.Format == FileFormat.Raw || file.Window.Width != file.Window.Height, stale = IsSidecar(path);
            Refuse.If(needed && !stale && Path.Exists(path),
                $"Unreal reads the size of '{file.Path}' from '{path}', which holds something else; move it, or choose another name");
            if (needed || stale)
            {
                files.Add((path, TextFor(file, plan.Depth)));
            }
        }
    }

    public void Write() => files.ForEach(file => AtomicFile.Ensure(file.Path, file.Text));

    private static byte[] TextFor(PlannedFile file, int? depth) =>
        Encoding.ASCII.GetBytes($"{{\"width\": {file.Window.Width}, \"height\": {file.Window.Height}, \"bpp\": {depth}}}\n");

    private static bool IsSidecar(string path)
    {
        if (new FileInfo(Paths.Real(path)) is not { Exists: true, Length: > 0 and <= MostBytes })
        {
            return false;
        }

        try
        {
            using var json = JsonDocument.Parse(File.ReadAllText(path));
            return json.RootElement.ValueKind == JsonValueKind.Object
                && json.RootElement.EnumerateObject().All(entry => entry.Name is "width" or "height" or "bpp");
        }
        catch (JsonException)
        {
            return false;
        }
    }
}
