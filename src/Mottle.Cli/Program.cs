namespace Mottle.Cli;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        Render.WarmUp.StartFor(arguments);
        Terminal.UseUtf8();

        // Making the other commands' options would be a twentieth of a small render's time.
        return Dispatcher.Run(arguments is ["render", ..] ? [new Render.RenderCommand()] : Commands(), arguments);
    }

    /// <summary>Every command, in the order of the help.</summary>
    internal static Verb[] Commands() =>
    [
        new Render.RenderCommand(),

        new Sample.SampleCommand(),
        new Scattering.ScatterCommand(),
        new Plot.PlotCommand(),
        new Export.ExportCommand(),

        new Play.PlayCommand(),

        new Describe.ListCommand(),
        new Describe.InfoCommand(),
    ];
}
