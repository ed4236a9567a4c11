using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;

namespace Mottle.Playground.Hosting;

/// <summary>Any site that the user has open can send requests to 127.0.0.1. Only the playground's own page gets answers.</summary>
internal static class OriginGuard
{
    /// <summary>Lets the editor add its style sheet, while every other inline style stays forbidden.</summary>
    public static string StyleNonce { get; } = RandomNumberGenerator.GetHexString(32);

    public static Task Admit(HttpContext context, RequestDelegate next)
    {
        var (request, reply) = (context.Request, context.Response.Headers);
        reply.ContentSecurityPolicy =
            $"default-src 'self'; style-src 'self' 'nonce-{StyleNonce}'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        reply.XContentTypeOptions = "nosniff";
        reply.CacheControl = "no-store";

        // A foreign name that resolves to this machine would otherwise count as the page's own origin.
        if (request.Host.Host is not ("127.0.0.1" or "localhost") || (request.Host.Port ?? 80) != context.Connection.LocalPort)
        {
            throw new Refusal(403, $"the playground answers only at http://127.0.0.1:{context.Connection.LocalPort}/");
        }

        // Images and plain links carry no Origin. A link to the page itself is welcome.
        bool foreignOrigin = request.Headers.Origin is { Count: > 0 } origin && origin != $"http://{request.Host}";
        bool foreignSite = request.Path != "/" && request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site";
        return foreignOrigin || foreignSite ? throw new Refusal(403, "the playground does not answer other sites") : next(context);
    }
}
