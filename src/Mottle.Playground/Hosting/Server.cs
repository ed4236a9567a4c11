using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Mottle.Playground.Hosting;

/// <summary>Kestrel on 127.0.0.1. The host starts empty, so no settings file or environment variable can widen that.</summary>
internal sealed class Server(WebApplication application) : IDisposable
{
    /// <summary>Fixed, so that an address with a recipe in it still works after a restart.</summary>
    private const int UsualPort = 7341;

    /// <summary>The largest recipe, with room for JSON's escapes.</summary>
    private const int LargestRequest = 4 * Recipe.MaxBytes;

    public string Address { get; } = application.Urls.Single() + "/";

    public static Server Start(Session session, int? port) =>
        TryStart(session, port ?? UsualPort)
        ?? (port is null ? TryStart(session, 0) : null)
        ?? throw new IOException(
            $"port {port} is in use; stop what is using it, or choose another with --port (0 picks a free one)");

    public void Dispose()
    {
        // A token that is already cancelled drops the open connections, and so cancels their work.
        application.StopAsync(new CancellationToken(canceled: true)).GetAwaiter().GetResult();
        ((IDisposable)application).Dispose();
    }

    private static Server? TryStart(Session session, int port)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, CommandLifetime>();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            kestrel.Limits.MaxRequestBodySize = LargestRequest;
            kestrel.AddServerHeader = false;
        });

        var application = builder.Build();
        application.Use(Replies.ReportFailures);
        application.Use(OriginGuard.Admit);
        application.Run(new Routes(session).Answer);
        try
        {
            application.Start();
            return new Server(application);
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            ((IDisposable)application).Dispose();
            return failure.InnerException is AddressInUseException
                ? null
                : throw new IOException(
                    $"cannot listen on port {port}: {failure.GetBaseException().Message}; choose another with --port");
        }
    }

    /// <summary>Leaves Ctrl-C to the command line, which the default lifetime would not.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
