using System.Text;
using VpfGenerators.Tool.Files;

namespace VpfGenerators.Tool.Reporting;

/// <summary>
/// Passes text on until a write fails, as on a full disk. It then keeps the reason and drops the rest, so that no
/// caller has to expect an exception, and the output has no gap in its middle.
/// </summary>
internal sealed class GuardedWriter : TextWriter
{
    private readonly TextWriter _destination;

    public GuardedWriter(TextWriter destination)
    {
        _destination = destination;
        NewLine = destination.NewLine;
    }

    /// <summary>Why a write failed, or null if none has.</summary>
    public string? Failure { get; private set; }

    public override Encoding Encoding => _destination.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        if (Failure is not null)
        {
            return;
        }

        try
        {
            _destination.Write(value);
            _destination.Flush();
        }
        catch (Exception exception) when (WriteFailure.Is(exception))
        {
            Failure = WriteFailure.Reason(exception);
        }
    }
}
