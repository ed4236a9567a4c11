namespace Mottle;

/// <summary>
/// What a field is exported as. The first five and <see cref="C"/> are functions to call from code of your own; the rest
/// are whole shaders or includes for an engine, with the seed, the time and each parameter wired to a control.
/// </summary>
public enum ExportTarget
{
    /// <summary>A function in GLSL 4.50 or GLSL ES 3.20, using <c>precise</c>.</summary>
    Glsl,

    /// <summary>A function in GLSL ES 3.00, the language of WebGL2.</summary>
    GlslEs,

    /// <summary>A function in HLSL for shader model 4 and later, using <c>precise</c>.</summary>
    Hlsl,

    /// <summary>A function in WGSL, the language of WebGPU.</summary>
    Wgsl,

    /// <summary>A static method in C# 9, with no dependencies, arrays or allocation. <see cref="ExportOptions.Fills"/> adds to it.</summary>
    CSharp,

    /// <summary>A Shadertoy image shader.</summary>
    Shadertoy,

    /// <summary>A shader for Unity's Universal Render Pipeline, unlit unless <see cref="ExportOptions.Lit"/> is set.</summary>
    UnityUrp,

    /// <summary>A surface shader for Unity's built-in pipeline.</summary>
    UnitySurface,

    /// <summary>An include for the Custom Function node of Unity's Shader Graph.</summary>
    UnityGraph,

    /// <summary>A Godot 4 spatial shader, unlit unless <see cref="ExportOptions.Lit"/> is set.</summary>
    Godot,

    /// <summary>A Godot 4 canvas_item shader.</summary>
    GodotCanvas,

    /// <summary>A Godot 4 shader include.</summary>
    GodotInclude,

    /// <summary>A function, a grid fill and a batch in C99 that is C++ too, with no dependencies.</summary>
    C,

    /// <summary>The code of a Custom node in an Unreal material.</summary>
    Unreal,
}
