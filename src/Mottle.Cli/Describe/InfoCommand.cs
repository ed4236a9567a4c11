using Mottle.Imaging;
using Mottle.Imaging.Records;

namespace Mottle.Cli.Describe;

internal sealed class InfoCommand : Verb
{
    private readonly RecipeOptions recipe;

    private readonly Option<CommandShell?> shell = Flag.Choice<CommandShell?>("--shell",
        "The shell to quote a PNG's command for (default: powershell on Windows, else posix)",
        ("posix", CommandShell.Posix), ("powershell", CommandShell.PowerShell));

    public InfoCommand()
        : base("info", "Show a recipe's channels, bounds, percentiles, parameters and outputs, or the command that made a PNG or tiles")
    {
        Add(shell);
        recipe = new RecipeOptions(this);
    }

    public override string[] Examples => ["mottle info islands", "mottle info \"perlin().ridged()\"", "mottle info picture.png"];

    public override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        if (recipe.ArgumentOf(parsed) is { } path && (Replay.IsPng(path) || Replay.IsManifest(path)))
        {
            var (replay, quoting) = (new Replay(path), parsed.GetValue(shell) ?? Quoting.Native);
            Terminal.Warn(replay.Warnings());
            replay.Notes(quoting).ToList().ForEach(note => Terminal.Say($"mottle: note: {note}"));
            Terminal.Out.WriteLine(replay.Command(quoting));
            return;
        }

        RecipeReport.Print(recipe.Read(parsed));
    }
}
