using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using Mottle.Recipes;

namespace Mottle.Playground.Hosting;

/// <summary>How requests are read, and how answers and failures are written.</summary>
internal static class Replies
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        NumberHandling = JsonNumberHandling.Strict,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
    };

    /// <summary>Insists on JSON, which a form on another site cannot send.</summary>
    public static async Task<T> Read<T>(this HttpContext context) => context.Request.HasJsonContentType()
        ? await context.Request.ReadFromJsonAsync<T>(Json, context.RequestAborted) ?? throw new Refusal(400, "the request is empty")
        : throw new Refusal(415, "the request must be JSON");

    /// <summary>Sends bytes as they are, null as "no content", and anything else as JSON.</summary>
    public static async Task Send(this HttpContext context, object? answer, string typeOfBytes = "application/octet-stream")
    {
        var response = context.Response;
        if (answer is null)
        {
            response.StatusCode = StatusCodes.Status204NoContent;
        }
        else if (answer is ReadOnlyMemory<byte> bytes)
        {
            (response.ContentType, response.ContentLength) = (typeOfBytes, bytes.Length);
            await response.Body.WriteAsync(bytes, context.RequestAborted);
        }
        else
        {
            await response.WriteAsJsonAsync(answer, Json, context.RequestAborted);
        }
    }

    public static async Task ReportFailures(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception failure) when (!context.RequestAborted.IsCancellationRequested && !context.Response.HasStarted)
        {
            var cause = failure is AggregateException { InnerException: { } inner } ? inner : failure;
            (context.Response.StatusCode, string message) = cause switch
            {
                Refusal refusal => (refusal.Status, refusal.Message),
                RecipeException { Report.Location.Source.IsMain: false } mistake =>
                    (400, $"{mistake.File}, line {mistake.Line}: {mistake.Reason}{RecipeReader.Remedy(mistake)}"),
                RecipeException mistake => (400, mistake.Reason + RecipeReader.Remedy(mistake)),
                FieldException fault => (400, fault.Reason),
                ArgumentException or BadInputException => (400, BadInputException.ReasonOf(cause)),
                JsonException => (400, $"the request is malformed: {cause.Message}"),
                BadHttpRequestException bad => (bad.StatusCode, bad.Message),
                IOException or UnauthorizedAccessException => (500, cause.Message),
                _ => (500, $"internal error ({cause.GetType().Name}): {cause.Message}"),
            };
            var place = ReportOf(cause)?.PlaceInRecipe is { } at ? new { at.Line, at.Column, at.Length } : null;
            await context.Send(new { message, place });
        }
    }

    private static Report? ReportOf(Exception failure) =>
        failure is FieldException { Origin: Origin origin } fault ? origin.Report(fault) : (failure as RecipeException)?.Report;
}
