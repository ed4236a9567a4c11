namespace Mottle.Playground.Tests.Page;

/// <summary>What the editor knows of functions, outputs and shader code.</summary>
[Collection(nameof(SharedBrowser))]
public class LanguageTests(SharedBrowser browser)
{
    [ToolFact("chromium")]
    public async Task AWordIsColouredAsAKeywordOnlyWhereItIsOne()
    {
        const string Text = """
            param tint = #a53
            fn = 2
            fn band(v, low = 0) = smoothstep(low, fn / 4, v)
            const float wave(vec2 p) { if (p.x > 0) return p.y > 0 ? fn : 0; else return 1; }
            output albedo = tint * band(value(curve: "linear"), low: -1) * wave(vec2(x, 1))
            """;
        await using var tab = await browser.Open(Text, webGl: false);
        await Expect(tab["#editor-0 .keyword"])
            .ToHaveTextAsync(["param", "fn", "const", "float", "vec2", "if", "return", "else", "return", "output"]);
        await Expect(tab["#editor-0 .label"]).ToHaveTextAsync(["curve", "low"]);
        await Expect(tab["#editor-0 .input"]).ToHaveTextAsync(["tint", "tint", "x"]);
        await Expect(tab["#editor-0 .quoted"]).ToHaveTextAsync("\"linear\"");
        await Expect(tab["#mistake:visible"]).ToHaveCountAsync(0);
    }

    [ToolFact("chromium")]
    public async Task CompletionKnowsTheRecipesOwnFunctionsAndLeavesNewNamesAlone()
    {
        await using var tab = await browser.Open("", webGl: false);
        await tab.Editor.FocusAsync();

        await tab.Complete("fn swirl(vec2 place, amount = 2) = amo", "amount");
        await tab.Complete(" * pla", "place");
        await tab.Complete(".xy\noutp", "output");
        await tab.Complete("per = swi", "swirl");
        await Expect(tab["#help code"]).ToHaveTextAsync("swirl(place, amount: 2)");
        await tab.Complete("x, am", "amount:");
        await tab.Complete("3) * ler", "lerp");

        await tab.Holds("fn swirl(vec2 place, amount = 2) = amount * place.xy\noutput per = swirl(x, amount: 3) * lerp()");
    }
}
