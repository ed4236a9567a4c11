using System.Text.RegularExpressions;

namespace Mottle.Tests.Recipes;

public class WorldGuideTests
{
    [Fact]
    public void TheSharesThatTheGuideQuotesAreMeasured()
    {
        var claims = Regex.Matches(File.ReadAllText(Repository.PathOf("docs/worlds.md")), @"`([^`]+) < 0\.3` covers (\d+)%");
        Assert.Equal(2, claims.Count);
        foreach (Match claim in claims)
        {
            double quoted = double.Parse(claim.Groups[2].Value, System.Globalization.CultureInfo.InvariantCulture);
            Assert.Equal(quoted, Recipe.Parse(claim.Groups[1].Value).Interpreted().MeasurePercentiles(2).Below(0.3), tolerance: 1.0);
        }
    }
}
