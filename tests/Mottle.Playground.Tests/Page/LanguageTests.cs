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
        await using var tab = await browser.Open(Text);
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
        await using var tab = await browser.Open("");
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

    [ToolFact("chromium")]
    public async Task WhatCannotTileIsUnderlined()
    {
        await using var tab = await browser.Open("value()");
        await tab.Write("value()\n+ (x * 2).tile(512)");
        await Expect(tab["#editor-0 .cm-line:nth-child(2) mark"]).ToHaveTextAsync("x");
        await Expect(tab["#mistake"]).ToContainTextAsync("Line 2: a bare 'x' cannot tile");
    }

    [ToolFact("chromium")]
    public async Task AColoursSlidersCanBeWrittenIntoTheRecipe()
    {
        await using var tab = await browser.Open("param tint = #a53 // clay\ntint * value()");
        await tab["#sliders input"].FillAsync("#aaff33");
        await tab.Click("Keep as defaults");
        await tab.Holds("param tint = #aaff33 // clay\ntint * value()");
    }
}
