using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace TreeLab.Tests.Datasets;

/// <summary>An answer. With a <paramref name="Length"/> above its body's, the connection breaks, or hangs if it stalls.</summary>
internal sealed record Answer(int Status, byte[] Body, int? Length = null, bool Stalls = false)
{
    public string? RetryAfter { get; init; }

    public static Answer Of(string text) => new(200, Encoding.UTF8.GetBytes(text));
}

/// <summary>A web server on a free loopback port. <c>answer</c> gets the path and how often it was asked for before.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentQueue<string> requests = [];

    public LoopbackServer(Func<string, int, Answer> answer)
    {
        listener.Start();
        Address = new Uri($"http://{listener.LocalEndpoint}/mirror/");
        _ = Task.Run(async () =>
        {
            while (true)
                _ = ServeAsync(await listener.AcceptTcpClientAsync(), answer);
        });
    }

    public Uri Address { get; }

    public IReadOnlyCollection<string> Requests => requests;

    public ConcurrentQueue<string> Headers { get; } = [];

    public void Dispose() => listener.Dispose();

    private async Task ServeAsync(TcpClient client, Func<string, int, Answer> answer)
    {
        using var connection = client;
        var stream = connection.GetStream();
        using var reader = new StreamReader(stream);
        var path = (await reader.ReadLineAsync())!.Split(' ')[1];
        while (await reader.ReadLineAsync() is { Length: > 0 } header)
            Headers.Enqueue(header);
        var reply = answer(path, requests.Count(earlier => earlier == path));
        var (status, body, length, stalls) = reply;
        var wait = reply.RetryAfter is null ? "" : $"Retry-After: {reply.RetryAfter}\r\n";
        requests.Enqueue(path);
        var head = Invariant(
            $"HTTP/1.1 {status} -\r\n{wait}Content-Length: {length ?? body.Length}\r\nConnection: close\r\n\r\n"
        );
        await stream.WriteAsync((byte[])[.. Encoding.ASCII.GetBytes(head), .. body]);
        if (stalls)
            await reader.ReadLineAsync();
    }
}
