namespace Mottle.Playground.Exports;

/// <summary>Text to copy, and the name of the file that goes with it.</summary>
internal sealed record SourceText(string FileName, string Text)
{
    /// <summary>What the command would warn of.</summary>
    public string[] Warnings { get; init; } = [];
}
