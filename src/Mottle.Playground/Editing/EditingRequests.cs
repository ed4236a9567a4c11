namespace Mottle.Playground.Editing;

/// <summary>Asks for a text's <see cref="Anatomy"/>.</summary>
internal sealed record AnatomyRequest(string Recipe);

/// <summary>Asks for a recipe whose result is one of this one's steps. A key outlives edits, so one that it lacks changes nothing.</summary>
internal sealed record StepRequest(string Recipe, string Step)
{
    public object Derive(Func<string, RecipeDocument> parse)
    {
        var document = parse(Recipe);
        return new { Recipe = Editing.Step.Find(document, Step)?.AsResult(document) ?? Recipe };
    }
}
