namespace Mottle.Cli;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        Render.WarmUp.StartFor(arguments);
        Terminal.UseUtf8();
        return Dispatcher.Run(Commands(), arguments);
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
