using System.Buffers;
using System.Text;
using System.Text.Json;

namespace EdgeEeg.Workbench.Info;

/// <summary>Prints JSON as it is written, so that a long list of markers is never held as text.</summary>
internal sealed class JsonPrinter : IDisposable
{
    private const int FlushBytes = 1 << 14;

    private readonly ArrayBufferWriter<byte> _buffer = new();
    private readonly TextWriter _output;

    public JsonPrinter(TextWriter output)
    {
        _output = output;
        Writer = new Utf8JsonWriter(_buffer, new JsonWriterOptions { Indented = true });
    }

    public Utf8JsonWriter Writer { get; }

    /// <summary>Writes null for a number that JSON cannot hold.</summary>
    public void Number(string name, double value)
    {
        if (double.IsFinite(value))
        {
            Writer.WriteNumber(name, value);
        }
        else
        {
            Writer.WriteNull(name);
        }
    }

    public void Texts(string name, IEnumerable<string> texts)
    {
        Writer.WriteStartArray(name);
        foreach (string text in texts)
        {
            Writer.WriteStringValue(text);
        }

        Writer.WriteEndArray();
    }

    public void Objects<T>(string name, IEnumerable<T> items, Action<T> writeFields)
    {
        Writer.WriteStartArray(name);
        foreach (T item in items)
        {
            Writer.WriteStartObject();
            writeFields(item);
            Writer.WriteEndObject();
            if (Writer.BytesPending + _buffer.WrittenCount > FlushBytes)
            {
                Flush();
            }
        }

        Writer.WriteEndArray();
    }

    public void Dispose()
    {
        Flush();
        _output.WriteLine();
        Writer.Dispose();
    }

    private void Flush()
    {
        Writer.Flush();
        _output.Write(Encoding.UTF8.GetString(_buffer.WrittenSpan));
        _buffer.ResetWrittenCount();
    }
}
