namespace Mottle.Export.Kernels;

/// <summary>What a kernel writes to or reads.</summary>
/// <param name="Name">The variable.</param>
/// <param name="Dimensions">A texture's, or 0 for a buffer of floats.</param>
/// <param name="Channels">The numbers in a sample.</param>
internal sealed record Resource(string Name, int Dimensions, int Channels)
{
    /// <summary>Every API can write one float or four to a texture, and not all can write two or three.</summary>
    public int Stored => Channels == 1 ? 1 : 4;
}

/// <summary>A language's words for what only a compute kernel has.</summary>
internal abstract class KernelDialect
{
    /// <summary>Null for a target that has no kernel.</summary>
    public static KernelDialect? Of(ExportTarget target) => target switch
    {
        ExportTarget.Glsl => new Glsl(),
        ExportTarget.Hlsl => new Hlsl(),
        ExportTarget.Wgsl => new Wgsl(),
        _ => null,
    };

    /// <summary>The first line of the file.</summary>
    public virtual string? Version => null;

    public abstract string Barrier { get; }

    /// <summary>The type of some unsigned integers.</summary>
    public abstract string Whole(int count);

    /// <summary>The place of the highest bit that is set.</summary>
    public abstract string TopBit(string bits);

    /// <summary>Whether two vectors differ anywhere.</summary>
    public virtual string Differ(string a, string b) => $"any({a} != {b})";

    /// <summary>How code reads a member of the block of arguments.</summary>
    public virtual string Argument(string export, string member) => $"{export}_arg_{member}";

    /// <summary>The block at binding 0: an array of quadruples called axes, and then some scalars.</summary>
    public abstract string Arguments(string export, int axes, (string Type, string Name)[] scalars);

    /// <summary>Declares the i-th thing that is written.</summary>
    public abstract string Target(Resource target, int i);

    /// <summary>Declares the i-th image, which comes after so many targets.</summary>
    public abstract string Image(Resource image, int i, int targets);

    /// <summary>An array of floats that a group shares.</summary>
    public abstract string Shared(string name, int length);

    /// <summary>The entry point up to its brace, and any statements that it needs to define three names.</summary>
    /// <param name="sides">A group's size.</param>
    /// <param name="group">The group's number along each axis.</param>
    /// <param name="local">The thread's within the group.</param>
    /// <param name="lane">The same as one number.</param>
    public abstract (string Head, string[] Start) Entry(int[] sides, string group, string local, string lane);

    /// <summary>Writes a texel at some unsigned coordinates. It is given both as it is stored and as four floats.</summary>
    public abstract string Store(Resource target, string place, string stored, string four);

    private sealed class Glsl : KernelDialect
    {
        public override string Version => "#version 450";

        public override string Barrier => "barrier();";

        public override string Whole(int count) => "uvec" + count;

        public override string TopBit(string bits) => $"uint(findMSB({bits}))";

        public override string Differ(string a, string b) => $"{a} != {b}";

        public override string Arguments(string export, int axes, (string Type, string Name)[] scalars) =>
            $"layout(std140, binding = 0) uniform {export}_Arguments {{\n{Members(export, axes, scalars)}\n}};";

        public override string Target(Resource target, int i) => target.Dimensions == 0
            ? $"layout(std430, binding = {1 + i}) writeonly buffer {target.Name}_Buffer {{ float {target.Name}[]; }};"
            : $"layout({"rgba"[..target.Stored]}32f, binding = {1 + i}) writeonly uniform highp image{target.Dimensions}D {target.Name};";

        public override string Image(Resource image, int i, int targets) =>
            $"layout(binding = {1 + targets + i}) uniform {Languages.Glsl.Textures!.Type(image.Dimensions)} {image.Name};";

        public override string Shared(string name, int length) => $"shared float {name}[{length}];";

        public override (string, string[]) Entry(int[] sides, string group, string local, string lane) => (
            $"layout(local_size_x = {sides[0]}, local_size_y = {sides[1]}, local_size_z = {sides[2]}) in;\nvoid main()",
            [$"uvec3 {group} = gl_WorkGroupID, {local} = gl_LocalInvocationID;", $"uint {lane} = gl_LocalInvocationIndex;"]);

        public override string Store(Resource target, string place, string stored, string four) =>
            $"imageStore({target.Name}, ivec{target.Dimensions}({place}), {four});";
    }

    private sealed class Hlsl : KernelDialect
    {
        public override string Barrier => "GroupMemoryBarrierWithGroupSync();";

        public override string Whole(int count) => "uint" + count;

        public override string TopBit(string bits) => $"firstbithigh({bits})";

        public override string Arguments(string export, int axes, (string Type, string Name)[] scalars) =>
            $"cbuffer {export}_Arguments : register(b0) {{\n{Members(export, axes, scalars)}\n}};";

        public override string Target(Resource target, int i) => target.Dimensions == 0
            ? $"RWStructuredBuffer<float> {target.Name} : register(u{i});"
            : $"RWTexture{target.Dimensions}D<{Languages.Hlsl.Floats(target.Stored)}> {target.Name} : register(u{i});";

        public override string Image(Resource image, int i, int targets) => $"{Textures.Hlsl.Type(image.Dimensions)} {image.Name} : register(t{i});";

        public override string Shared(string name, int length) => $"groupshared float {name}[{length}];";

        public override (string, string[]) Entry(int[] sides, string group, string local, string lane) => ($"""
            [numthreads({string.Join(", ", sides)})]
            void main(uint3 {group} : SV_GroupID, uint3 {local} : SV_GroupThreadID, uint {lane} : SV_GroupIndex)
            """, []);

        public override string Store(Resource target, string place, string stored, string four) => $"{target.Name}[{place}] = {stored};";
    }

    private sealed class Wgsl : KernelDialect
    {
        public override string Barrier => "workgroupBarrier();";

        public override string Whole(int count) => $"vec{count}u";

        public override string TopBit(string bits) => $"firstLeadingBit({bits})";

        public override string Argument(string export, string member) => $"{export}_arg.{member}";

        public override string Arguments(string export, int axes, (string Type, string Name)[] scalars) => $$"""
            struct {{export}}_Arguments {
            {{Layout.Indent(Layout.Lines([$"axes: array<vec4u, {axes}>,", .. scalars.Select(scalar => $"{scalar.Name}: {scalar.Type},")]))}}
            }
            @group(0) @binding(0) var<uniform> {{export}}_arg: {{export}}_Arguments;
            """;

        public override string Target(Resource target, int i) => $"@group(0) @binding({1 + i}) " + (target.Dimensions == 0
            ? $"var<storage, read_write> {target.Name}: array<f32>;"
            : $"var {target.Name}: texture_storage_{target.Dimensions}d<{"rgba"[..target.Stored]}32float, write>;");

        public override string Image(Resource image, int i, int targets) =>
            $"@group(0) @binding({1 + targets + i}) var {image.Name}: {Textures.Wgsl.Type(image.Dimensions)};";

        public override string Shared(string name, int length) => $"var<workgroup> {name}: array<f32, {length}>;";

        public override (string, string[]) Entry(int[] sides, string group, string local, string lane) => ($"""
            @compute @workgroup_size({string.Join(", ", sides)})
            fn main(@builtin(workgroup_id) {group}: vec3u, @builtin(local_invocation_id) {local}: vec3u,
                @builtin(local_invocation_index) {lane}: u32)
            """, []);

        public override string Store(Resource target, string place, string stored, string four) => $"textureStore({target.Name}, {place}, {four});";
    }

    private string Members(string export, int axes, (string Type, string Name)[] scalars) => Layout.Indent(Layout.Lines(
        [$"{Whole(4)} {Argument(export, "axes")}[{axes}];", .. scalars.Select(scalar => $"{scalar.Type} {Argument(export, scalar.Name)};")]));
}
