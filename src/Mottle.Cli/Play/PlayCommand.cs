using System.ComponentModel;
using System.Diagnostics;
using Mottle.Playground;
using Mottle.Playground.Hosting;
using Mottle.Playground.Preview;

namespace Mottle.Cli.Play;

/// <summary>Holds no ASP.NET Core type, since every command is constructed at each start of the tool.</summary>
internal sealed class PlayCommand : Verb
{
    private const string FirstPreset = "clouds";

    private readonly RecipeOptions recipe;
    private readonly Option<bool> noOpen = new("--no-open") { Description = "Print the address without opening a browser" };

    private readonly Option<int?> port = Flag.Of<int?>("--port", "N",
        "The port on 127.0.0.1; 0 picks a free one (default: 7341, or a free one)",
        text => (int)Numbers.Whole(text, 0, ushort.MaxValue));

    public PlayCommand()
        : base("play", "Tune a recipe by eye in the browser")
    {
        this.AddAll(port, noOpen);
        recipe = new RecipeOptions(this, optional: true);
    }

    public override string[] Examples =>
        ["mottle play", "mottle play marble --seed 7", "mottle play island.mottle --port 8080 --no-open"];

    public override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        using var session = Open(parsed);
        using var server = Server.Start(session, parsed.GetValue(port));
        Terminal.Out.WriteLine(server.Address);
        Terminal.Out.Flush();
        string doing = session.File is { } file ? $"Following {file.Path}" : "The playground is running";
        Terminal.Say($"{doing}. Press Ctrl-C to stop.");
        if (!parsed.GetValue(noOpen))
        {
            OpenBrowser(server.Address);
        }

        cancellation.WaitHandle.WaitOne();
    }

    private Session Open(ParseResult parsed)
    {
        var (seed, time, precision, engine, only) = recipe.SettingsOf(parsed);
        var file = RecipeFile.Follow(recipe.ArgumentOf(parsed));
        var contents = file?.Read();
        var reader = recipe.ReaderFor(parsed, file?.Path);
        var scene = new Scene(contents?.Text ?? "") { Seed = unchecked((uint)seed), Time = time, Precision = precision, Output = only ?? "" };

        // A mistake in a file is for the page to mark, since that is where it will be put right.
        if (contents is not { Problem: null } || reader.TryParse(contents.Text) is not null)
        {
            var loaded = recipe.Read(parsed, FirstPreset);
            var (text, sampler) = (loaded.Text, loaded.Sampler);
            Terminal.Warn(sampler.UsualWarnings());
            scene = scene with
            {
                Recipe = text.ReplaceLineEndings("\n"),
                Values = Scene.ValuesIn(sampler),
            };
        }

        return new Session(scene, isChosen: recipe.ArgumentOf(parsed) is not null, file, engine, reader);
    }

    private static void OpenBrowser(string address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            Terminal.Warn("no browser could be started; open the address above in one");
        }
    }
}
