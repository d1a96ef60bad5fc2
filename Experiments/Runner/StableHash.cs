using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>Hashes that are the same on every machine and in every release. Stored results depend on that.</summary>
internal static class StableHash
{
    private const int KeyBytes = 12;
    private const int LettersAtOnce = 8192;

    public static ulong Number(string text) =>
        BinaryPrimitives.ReadUInt64LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    public static string Key(params IEnumerable<string> parts) =>
        Shorten(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', parts))));

    public static string OfFile(string path)
    {
        using var stream = File.OpenRead(path);
        return Shorten(SHA256.HashData(stream));
    }

    /// <summary>Covers the order of the edges too: stored trees are edge numbers, and seeded solvers follow that order.</summary>
    public static string OfGraph(GraphData data)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes(Invariant($"{data.Graph.VertexCount} {data.Graph.EdgeCount}\0")));
        hash.AppendData(MemoryMarshal.AsBytes(data.Graph.Tails));
        hash.AppendData(MemoryMarshal.AsBytes(data.Graph.Heads));
        foreach (var (name, values) in data.Columns.OrderBy(column => column.Key, StringComparer.Ordinal))
        {
            hash.AppendData(Encoding.UTF8.GetBytes(name + '\0'));
            hash.AppendData(MemoryMarshal.AsBytes(values.AsSpan()));
        }

        var labels = new StringBuilder();
        for (var v = 0; v < data.Graph.VertexCount; v++)
        {
            if (v > 0)
                labels.Append('\0');
            if (data.Labels is null)
                labels.Append(CultureInfo.InvariantCulture, $"{v + data.FirstNumber}");
            else
                labels.Append(data.Labels[v]);
            if (labels.Length > LettersAtOnce || v == data.Graph.VertexCount - 1)
            {
                hash.AppendData(Encoding.UTF8.GetBytes(labels.ToString()));
                labels.Clear();
            }
        }

        return Shorten(hash.GetHashAndReset());
    }

    private static string Shorten(byte[] hash) => Convert.ToHexStringLower(hash, 0, KeyBytes);
}
