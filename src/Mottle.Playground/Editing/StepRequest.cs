namespace Mottle.Playground.Editing;

/// <summary>Asks for a recipe whose result is one of this one's steps. A key outlives edits, so one that it lacks changes nothing.</summary>
internal sealed record StepRequest(string Recipe, string Step)
{
    public object Derive(RecipeReader reader)
    {
        var document = reader.Parse(Recipe);
        return new { Recipe = RecipeStep.Find(document, Step)?.AsResult(document) ?? Recipe };
    }
}
