namespace Mottle.Surfaces;

/// <summary>
/// The triangles of marching cubes, worked out from the cube. Corner c lies at (c &amp; 1, c &gt;&gt; 1 &amp; 1, c &gt;&gt; 2), and an edge
/// is 3 times its lower corner plus its axis.
/// </summary>
/// <remarks>
/// The surface cuts each face in lines that depend on that face's corners alone, so the cubes on its two sides agree. No other
/// side of a triangle lies in a face, so each is shared by exactly two triangles.
/// </remarks>
internal static class CubeCases
{
    /// <summary>For each set of solid corners, three edges to a triangle, anticlockwise as seen from the air.</summary>
    public static byte[][] Triangles { get; } = [.. Enumerable.Range(0, 256).Select(TrianglesOf)];

    public static int MostIndices { get; } = Triangles.Max(edges => edges.Length);

    private static byte[] TrianglesOf(int solid)
    {
        Dictionary<int, int> next = Cuts(solid);
        List<int> triangles = [];
        while (next.Count > 0)
        {
            List<int> loop = [];
            for (int edge = next.Keys.Min(); next.Remove(edge, out int following); edge = following)
            {
                loop.Add(edge);
            }

            triangles.AddRange(Span(loop, 0, loop.Count - 1).Edges);
        }

        return [.. triangles.Select(edge => (byte)edge)];
    }

    /// <summary>
    /// Going round a face, a line runs from the edge where solid begins to the next where it ends. So two solid corners
    /// that are opposite are kept apart.
    /// </summary>
    private static Dictionary<int, int> Cuts(int solid)
    {
        Dictionary<int, int> next = [];
        for (int face = 0; face < 6; face++)
        {
            int[] ring = Ring(face / 2, face % 2);
            bool IsSolid(int place) => (solid >> ring[place % 4] & 1) != 0;
            int EdgeAfter(int place) => EdgeBetween(ring[place % 4], ring[(place + 1) % 4]);
            foreach (int place in Enumerable.Range(0, 4).Where(place => !IsSolid(place) && IsSolid(place + 1)))
            {
                next[EdgeAfter(place)] = EdgeAfter(Enumerable.Range(place + 1, 3).First(last => !IsSolid(last + 1)));
            }
        }

        return next;
    }

    /// <summary>A face's corners, anticlockwise from outside the cube.</summary>
    private static int[] Ring(int axis, int end)
    {
        int first = end << axis, u = 1 << (axis + 1) % 3, v = 1 << (axis + 2) % 3;
        return end == 1 ? [first, first + u, first + u + v, first + v] : [first, first + v, first + u + v, first + u];
    }

    private static int EdgeBetween(int a, int b) => 3 * (a & b) + ((a ^ b) >> 1);

    /// <summary>The triangles with the shortest sides that span a loop from one place to another.</summary>
    private static (int Cost, int[] Edges) Span(List<int> loop, int first, int last)
    {
        if (last - first < 2)
        {
            return (0, []);
        }

        var choices =
            from apex in Enumerable.Range(first + 1, last - first - 1)
            let before = Span(loop, first, apex)
            let after = Span(loop, apex, last)
            select (Cost: before.Cost + after.Cost, Edges: (int[])[.. before.Edges, loop[first], loop[apex], loop[last], .. after.Edges]);
        var (cost, edges) = choices.Aggregate((best, choice) => choice.Cost < best.Cost ? choice : best);
        return (cost + CostOf(loop[first], loop[last]), edges);
    }

    /// <summary>The squared distance between two edges' middles, or far more than any if a line between them lies in a face.</summary>
    private static int CostOf(int a, int b)
    {
        static int Halves(int edge, int axis) => edge % 3 == axis ? 1 : 2 * (edge / 3 >> axis & 1);
        var axes = Enumerable.Range(0, 3).Select(axis => (A: Halves(a, axis), B: Halves(b, axis))).ToArray();
        return Array.Exists(axes, at => at.A == at.B && at.A != 1) ? 1000 : axes.Sum(at => (at.A - at.B) * (at.A - at.B));
    }
}
