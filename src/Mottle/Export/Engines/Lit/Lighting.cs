namespace Mottle.Export;

/// <summary>What the lit shaders of all engines share: their controls, and the way from a pixel to a surface with a normal in the world.</summary>
internal sealed class Lighting
{
    private readonly Material material;
    private readonly LitMaps maps;
    private readonly Control roughness, metallic;
    private readonly Control? bump;

    /// <param name="material">What it lights.</param>
    /// <param name="maps">What the material's outputs mean.</param>
    /// <param name="names">Has the parameters' names already, which therefore stay as they are in an unlit shader.</param>
    public Lighting(Material material, LitMaps maps, Names names)
    {
        (this.material, this.maps) = (material, maps);
        Control Number(string name, string label, double start) => new(names.Take(name), label, ControlKind.Floats, [start]);
        Control Fraction(string name, string label, double start) => Number(name, label, start) with { Ends = (0, 1) };

        // As in the engines' own materials, these three multiply a map, or stand in for one.
        double grey = maps.Has(LitMaps.Albedo) ? 1 : 0.7;
        BaseColour = new(names.Take("base_colour"), "Base colour", ControlKind.Colour, [grey, grey, grey]);
        roughness = Fraction("surface_roughness", "Roughness", maps.Has(LitMaps.Roughness) ? 1 : 0.8);
        metallic = Fraction("surface_metallic", "Metallic", maps.Has(LitMaps.Metallic) ? 1 : 0);
        bump = maps.Has(LitMaps.Slope) && !maps.IsExactlyDisplaced ? Number("bump", "Bump", maps.Bump) : null;
        Displacement = maps.Options.Displacement is { } distance ? Number("displacement", "Displacement", distance) : null;
        Cutoff = maps.Options.AlphaCutoff is { } cutoff ? Fraction("alpha_cutoff", "Alpha cutoff", cutoff) : null;
    }

    /// <summary>The engine hands it over in its own colour space, so the wrapper applies it last.</summary>
    public Control BaseColour { get; }

    public Control? Displacement { get; }

    public Control? Cutoff { get; }

    public Control[] Controls => [.. new[] { BaseColour, roughness, metallic, bump, Displacement, Cutoff }.OfType<Control>()];

    public bool HasAlpha => maps.Has(LitMaps.Alpha);

    public string SurfaceType => material.Name + "_Surface";

    public string SurfaceStruct => Layout.Wrap(
        material.Language.Struct!(SurfaceType, [$"{Vec3} albedo", "float alpha", "float roughness", "float metallic", $"{Vec3} normal"]), Layout.Width);

    private string Vec2 => material.Language.Vector(2);

    private string Vec3 => material.Language.Vector(3);

    /// <summary>Defines NAME_facing. It reads no control, so it can go where none of its variables can meet a name of the user's.</summary>
    public string? Geometry()
    {
        var (name, (_, dx, dy)) = (material.Name, material.BuiltIns);
        bool displaced = maps.IsExactlyDisplaced;
        string head = $"{Vec3} {name}_facing({Vec3} n, {Vec3} world, {Vec2} uv, bool inWorld, {Vec3} worldSlope, {Vec2} uvSlope"
            + (displaced ? ", float lift)" : ")");
        string stretched = $"uphill = {name}_rise(dot(uphill, across), dot(uphill, down), across + lift * {dx}(n), down + lift * {dy}(n), n);";
        string body = Layout.Indent(Layout.Lines(
        [
            $"{Vec3} across = {dx}(world);",
            $"{Vec3} down = {dy}(world);",
            $"{Vec3} u = {name}_rise({dx}(uv.x), {dy}(uv.x), across, down, n);",
            $"{Vec3} v = {name}_rise({dx}(uv.y), {dy}(uv.y), across, down, n);",
            displaced ? null : "// As with a normal map, bumps are as steep on a large mesh as on a small one.",
            displaced ? null : "u /= max(length(u), 1.0e-18);\nv /= max(length(v), 1.0e-18);",
            $"{Vec3} uphill = inWorld ? worldSlope - n * dot(n, worldSlope) : uvSlope.x * u + uvSlope.y * v;",
            displaced ? "// Lifting a curved surface stretches it, which spreads the same rise over a longer run." : null,
            displaced ? Layout.Wrap(stretched, Layout.Width - 4) : null,
            "return normalize(n - uphill);",
        ]));
        return !maps.Has(LitMaps.Slope) ? null : $$"""
            // The gradient, in the plane with normal n, of what changes by x over one step and by y over another.
            {{Vec3}} {{name}}_rise(float x, float y, {{Vec3}} across, {{Vec3}} down, {{Vec3}} n) {
                float area = dot(across, cross(down, n));
                return (x * cross(down, n) + y * cross(n, across)) / (area == 0.0 ? 1.0 : area);
            }

            // The unit normal n, tilted by a slope. Neighbouring pixels tell only which way u and v run, so a mesh needs no tangents.
            {{Layout.Wrap(head, Layout.Width - 2)}} {
            {{body}}
            }
            """;
    }

    /// <summary>Defines NAME_anchor and NAME_surface_at, and NAME_lift_at if vertices move.</summary>
    /// <param name="read">An expression for a control's value.</param>
    public string Functions(Func<Control, string> read)
    {
        // Godot lets no variable share a uniform's name, and no uniform of the user's has this prefix.
        string name = material.Name, all = name + "_maps", surface = name + "_surface", normal = name + "_normal", origin = name + "_object";
        JointOutputs outputs = material.Outputs!;
        string Map(string map) => $"{all}.{outputs.Members[outputs.Set.IndexOf(map)]}";
        string Scaled(string map, Control by) => maps.Has(map) ? $"{read(by)} * {Map(map)}" : read(by);
        string Facing()
        {
            string Slope(string axes, Control scale) =>
                (bump is null ? $"{read(Displacement!)} * {read(scale)}" : $"{read(bump)} * {Signs(read(scale), axes.Length)}")
                + $" * {Map(LitMaps.Slope)}.{axes}";

            string lift = bump is null ? $", {read(Displacement!)} * {Map(LitMaps.Height)}" : "";
            return $"{name}_facing(normalize({normal}), world, uv, {read(material.UseWorld)}, "
                + $"{Slope(material.Dimensions > 2 ? "xyz" : "xzy", material.WorldScale)}, {Slope("xy", material.UvSize)}{lift})";
        }

        string body = Material.Body(
            $"{outputs.Type} {all} = {outputs.Name}_at(uv, world, time);",
            $"{SurfaceType} {surface};",
            $"{surface}.albedo = {(maps.Has(LitMaps.Albedo) ? Map(LitMaps.Albedo) : $"{Vec3}(1.0, 1.0, 1.0)")};",
            $"{surface}.alpha = {(HasAlpha ? Map(LitMaps.Alpha) : "1.0")};",
            $"{surface}.roughness = {Scaled(LitMaps.Roughness, roughness)};",
            $"{surface}.metallic = {Scaled(LitMaps.Metallic, metallic)};",
            $"{surface}.normal = {(maps.Has(LitMaps.Slope) ? Facing() : $"normalize({normal})")};",
            $"return {surface};");
        return Layout.Paragraphs(
        [
            $$"""
            // The position for a vertex to hand on, before any displacement. By UV only its steps from pixel to pixel matter,
            // and those keep more digits when it is counted from the object's origin.
            {{Vec3}} {{name}}_anchor({{Vec3}} world, {{Vec3}} {{origin}}) {
                return {{read(material.UseWorld)}} ? world : world - {{origin}};
            }
            """,
            Displacement is null ? null : $$"""
                // How far a vertex moves along its normal, in the world.
                float {{name}}_lift_at({{Vec2}} uv, {{Vec3}} world, float time) {
                    return {{read(Displacement)}} * {{name}}_at(uv, world, time);
                }
                """,
            $$"""
            // The albedo is sRGB, and both normals are in the world's axes.
            {{SurfaceType}} {{name}}_surface_at({{Vec2}} uv, {{Vec3}} world, {{Vec3}} {{normal}}, float time) {
            {{body}}
            }
            """,
        ]);
    }

    /// <summary>HLSL's sign gives integers.</summary>
    private string Signs(string of, int axes) => $"{(axes == 2 ? Vec2 : "float")}(sign({of}))";
}
