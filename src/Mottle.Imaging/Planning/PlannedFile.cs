using System.Drawing;

namespace Mottle.Imaging.Planning;

/// <summary>A tile, a numbered file or a bake's only one, with the columns and rows of the grid that it holds.</summary>
internal sealed record PlannedFile(string Path, Rectangle Window);
