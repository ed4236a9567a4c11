namespace Mottle.Imaging.Inputs;

/// <summary>Something that the user typed or supplied is wrong. The message names the cause and, where it can, the cure.</summary>
internal sealed class BadInputException(string message) : Exception(message)
{
    /// <summary>The message without the name of the C# parameter, which means nothing to a user.</summary>
    public static string ReasonOf(Exception failure) => failure.Message.Split("(Parameter '")[0].TrimEnd() is [_, ..] reason
        ? reason
        : $"a library refused the value of '{(failure as ArgumentException)?.ParamName}' and gave no reason";
}
