using System.Text;
using System.Text.Json;

namespace TreeLab.Cli;

/// <summary>Prints one JSON object.</summary>
internal static class JsonOutput
{
    public static void Print(Terminal terminal, Action<Utf8JsonWriter> writeFields)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }

        terminal.Output.WriteLine(Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length));
    }

    /// <summary>JSON has no infinity. 1e999 is a valid number that common parsers read as one.</summary>
    public static void Number(this Utf8JsonWriter json, string name, double? value)
    {
        json.WritePropertyName(name);
        if (value is not { } number || double.IsNaN(number))
            json.WriteNullValue();
        else if (double.IsInfinity(number))
            json.WriteRawValue(number > 0 ? "1e999" : "-1e999");
        else
            json.WriteNumberValue(number + 0.0);
    }

    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void Strings(this Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (var text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }
}
