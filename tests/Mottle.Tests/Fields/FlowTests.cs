namespace Mottle.Tests.Fields;

public class FlowTests
{
    private static readonly Field Source = Noise.Perlin(8);
    private static readonly Field Velocity = Field.Vec(3, -5);
    private static readonly Grid Area = new(96, 96) { Step = 3.3 };

    [Fact]
    public void ItStartsAsTheSourceAndMovesAtTheVelocity()
    {
        Field flow = Source.Flow(Velocity, loop: 100);
        Expect.Close(Frame(Source, 0), Frame(flow, 0), 1e-6);
        Expect.Close(Frame(Source.Translate(3, -5), 0), Frame(flow, 1), 0.04);
    }

    [Theory, InlineData(0), InlineData(0.75), InlineData(2), InlineData(-1)]
    public void ItRepeatsToTheBit(double time) => Expect.SameBits(Frame(Source.Flow(Velocity), time), Frame(Source.Flow(Velocity), time + 12));

    [Theory, InlineData(2), InlineData(4)]
    public void NothingJumpsWhenACopyStartsAgain(double time) =>
        Expect.Close(Frame(Source.Flow(Velocity), time - 1e-4), Frame(Source.Flow(Velocity), time + 1e-4), 1e-3);

    [Theory, InlineData(0.5, 0), InlineData(1, 0), InlineData(1, 7), InlineData(2, 7), InlineData(3.3, 7)]
    public void TheLevelAndTheContrastHold(double time, double speed)
    {
        Field source = Source + 5, flow = source.Flow(speed, mean: 5);
        float[] still = Frame(source, 0), moving = Frame(flow, time);
        Assert.Equal(5, moving.Mean(), 0.02);
        Assert.Equal(1, moving.Deviation() / still.Deviation(), 0.05);
        Expect.InBounds(flow, moving);
    }

    [Fact]
    public void ItsBoundsAreThoseOfTwoExtremesThatMeet()
    {
        Field flow = Noise.White().Threshold().Flow(0);
        Expect.InBounds(flow, Frame(flow, 1));
        Assert.Equal(flow.Bounds.Max, Frame(flow, 1).Max(), 1e-3);
    }

    [Fact]
    public void ASamplerKnowsTheLoopUnlessSomethingElseFollowsTheTime()
    {
        static double? Loop(string recipe) => Recipe.Parse(recipe).Interpreted().Loop;
        Assert.Equal(4, Loop("value().flow(9)"));
        Assert.Equal(6, Loop("param n = 3; value().flow(9, loop: n).animate(loop: 6)"));
        Assert.Null(Loop("value().flow(9, loop: 5) + value().animate(loop: 6)"));
        Assert.Null(Loop("value().flow(t)"));
    }

    [Fact]
    public void AScrollInsideALoopIsRefusedWithTheWayOut() =>
        Assert.Contains("flow()", Assert.Throws<RecipeException>(() => Recipe.Parse("value().translate(t).animate(loop: 4)")).Message);

    private static float[] Frame(Field field, double time) => field.Interpreted().WithTime(time).Bake(Area);
}
