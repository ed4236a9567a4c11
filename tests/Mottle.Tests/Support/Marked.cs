namespace Mottle.Tests.Support;

/// <summary>A recipe in which « and » enclose what a message's caret must underline.</summary>
internal sealed class Marked(string marked)
{
    public string Recipe => marked.Replace("«", "").Replace("»", "");

    public (int Line, int Column, int Length) Place
    {
        get
        {
            int start = marked.IndexOf('«');
            string[] before = marked[..start].ReplaceLineEndings("\n").Split('\n');
            return (before.Length, before[^1].Length + 1, marked.IndexOf('»') - start - 1);
        }
    }
}
