namespace Mottle.Export.Tests;

/// <summary>One way to run a function target.</summary>
/// <param name="Run">Gives four floats for each row of each job.</param>
internal sealed record Route(ExportTarget Target, Func<Job[], Task<float[][]>> Run)
{
    public static Route Glsl450 { get; } = Each(ExportTarget.Glsl, job => Mesa.Run(job, job.Glsl("450")));

    public static Route GlslEs320 { get; } = Each(ExportTarget.Glsl, job => Mesa.Run(job, job.Glsl("320 es")));

    public static Route GlslEs300 { get; } = Each(ExportTarget.GlslEs, job => Mesa.Run(job, job.Glsl("300 es")));

    public static Route HlslViaSpirv { get; } = Each(ExportTarget.Hlsl, Hlsl.Run);

    public static Route Fxc { get; } = Listed(Direct3D.Fxc, (listing, job) => Dxbc.Run(listing, job, keepsPrecise: true));

    public static Route Dxc { get; } = Listed(Direct3D.Dxc, Dxil.Run);

    /// <summary>As Unity reaches phones and Metal: FXC's output without its precise marks, on a GPU that fuses all that it can.</summary>
    public static Route FxcTranslated { get; } = Listed(Direct3D.Fxc, (listing, job) => Dxbc.Run(listing, job, keepsPrecise: false)) with { IsExact = false };

    public static Route Naga { get; } = new(ExportTarget.Wgsl, jobs => Task.FromResult(Tests.Naga.Run(jobs)));

    public static Route Fusing { get; } = new(ExportTarget.GlslEs, jobs => Task.FromResult(FusingCompiler.Run(jobs)));

    public static Route HlslFusing { get; } = Fusing with { Target = ExportTarget.Hlsl };

    public static Route DotNet { get; } = new(ExportTarget.CSharp, jobs => Task.FromResult(CSharp.RunHere(jobs)));

    public static Route Mono { get; } = new(ExportTarget.CSharp, jobs => Task.FromResult(CSharp.RunInMono(jobs)));

    public Language Language => Targets.Of(Target).Language!;

    /// <summary>Whether the target promises the CPU's very bits.</summary>
    public bool IsExact { get; init; } = Target is not (ExportTarget.GlslEs or ExportTarget.Wgsl);

    public static Route WebGl(Web web) => new(ExportTarget.GlslEs, web.RunWebGl);

    public static Route WebGpu(Web web) => new(ExportTarget.Wgsl, web.RunWebGpu);

    /// <summary>A quick route for each of the five languages.</summary>
    public static Route[] ForEachLanguage(Web web) => [Glsl450, HlslViaSpirv, DotNet, GlslEs300, WebGpu(web)];

    private static Route Listed(Direct3D compiler, Func<string, Job, float[]> run) =>
        new(ExportTarget.Hlsl, jobs => Task.FromResult<float[][]>([.. compiler.Compile(jobs).Zip(jobs, run)]));

    private static Route Each(ExportTarget target, Func<Job, float[]> run) =>
        new(target, jobs => Task.FromResult(Array.ConvertAll(jobs, run.Invoke)));
}
