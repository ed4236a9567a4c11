namespace Mottle.Playground.Editing;

/// <summary>Asks for a recipe whose result is one of this one's steps. A key outlives edits, so one that it lacks changes nothing.</summary>
internal sealed record StepRequest(string Recipe, string Step)
{
    public object Derive(RecipeReader reader)
    {
        var document = reader.Parse(Recipe);
        var step = RecipeStep.Find(document, Step);
        return new { Recipe = step?.AsResult(document) ?? Recipe, Found = step is not null };
    }
}
