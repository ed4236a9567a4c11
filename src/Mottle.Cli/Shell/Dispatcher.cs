using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Mottle.Cli.Shell;

/// <summary>Takes a command line to an exit code.</summary>
internal static class Dispatcher
{
    private const string Summary = "Procedural noise that gives the same numbers from C#, baked files and shaders.";

    public static int Run(Verb[] verbs, string[] arguments)
    {
        using var interruption = new Interruption();
        try
        {
            var parsed = Parse(verbs, arguments is [] ? ["--help"] : arguments);
            if (UsageErrors.Describe(parsed) is { } mistake)
            {
                throw new BadInputException(mistake);
            }

            if (parsed.Action is null && parsed.CommandResult.Command is Verb verb)
            {
                verb.Run(parsed, interruption.Token);
            }
            else
            {
                parsed.Invoke(new InvocationConfiguration { Output = Terminal.Out, EnableDefaultExceptionHandler = false });
            }

            Terminal.Out.Flush();
            return 0;
        }
        catch (Exception failure)
        {
            return Failures.Report(failure);
        }
    }

    internal static ParseResult Parse(Verb[] verbs, string[] arguments)
    {
        var help = new HelpOption("--help", "-h");
        help.Action = new HelpWithExamples((SynchronousCommandLineAction)help.Action!);

        // A RootCommand would take its name from the assembly.
        var root = new Command("mottle", Summary) { help, new VersionOption() };
        foreach (var verb in verbs)
        {
            root.Add(verb);
        }

        // A recipe may start with '-' and a file's name with '@'.
        return root.Parse(arguments, new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
    }

    private sealed class HelpWithExamples(SynchronousCommandLineAction help) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            help.Invoke(parseResult);
            var command = parseResult.CommandResult.Command;
            var examples = (command as Verb)?.Examples ?? command.Subcommands.OfType<Verb>().Select(verb => verb.Examples[0]);
            Terminal.Out.WriteLine("Examples:");
            foreach (var example in examples)
            {
                Terminal.Out.WriteLine($"  {example}");
            }

            return 0;
        }
    }
}
