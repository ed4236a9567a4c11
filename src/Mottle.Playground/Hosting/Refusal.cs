namespace Mottle.Playground.Hosting;

/// <summary>A request that is turned down, with its HTTP status and a reason for the page to show.</summary>
internal sealed class Refusal(int status, string reason) : Exception(reason)
{
    public int Status => status;
}
