using System.IO.Pipes;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace VpfGenerators.Tool.Reporting;

/// <summary>
/// Standard output, which notices when its reader has gone. The console's stream passes over a closed pipe in silence,
/// so that a long listing would never end. A pipe's own stream reports it, but takes time to load, and so is used only
/// once the output turns out to be long.
/// </summary>
internal sealed class WatchedOutput(Stream console) : Stream
{
    private const int ShortOutput = 1024;
    private const int UnixDescriptor = 1, WindowsStandardOutput = -11;

    private readonly Lazy<PipeStream?> _pipe = new(OpenPipe);
    private long _written;

    /// <summary>Set once a pipe has no reader. The rest of the output is then dropped.</summary>
    public bool IsAbandoned { get; private set; }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        if (IsAbandoned)
        {
            return;
        }

        _written += count;
        if (_written <= ShortOutput || _pipe.Value is not { } pipe)
        {
            console.Write(buffer, offset, count);
            return;
        }

        try
        {
            Send(pipe, buffer.AsMemory(offset, count));
        }
        catch (IOException) when (!pipe.IsConnected)
        {
            IsAbandoned = true;
        }
    }

    public override void Flush() => console.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    /// <summary>A pipe that another process has made non-blocking refuses a plain write before it starts.</summary>
    private static void Send(PipeStream pipe, ReadOnlyMemory<byte> bytes)
    {
        try
        {
            pipe.Write(bytes.Span);
        }
        catch (InvalidOperationException)
        {
            pipe.WriteAsync(bytes).AsTask().GetAwaiter().GetResult();
        }
    }

    /// <summary>Null if standard output is no pipe.</summary>
    private static AnonymousPipeClientStream? OpenPipe()
    {
        try
        {
            var handle = OperatingSystem.IsWindows() ? GetStdHandle(WindowsStandardOutput) : UnixDescriptor;
            return new(PipeDirection.Out, new SafePipeHandle(handle, ownsHandle: false));
        }
        catch (Exception exception) when (exception is IOException or ArgumentException)
        {
            return null;
        }
    }

    [DllImport("kernel32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern nint GetStdHandle(int which);
}
