using System.Diagnostics;
using VpfGenerators.Syntax;

namespace VpfGenerators.Tool.Reporting;

/// <summary>
/// One line on a terminal's standard error that is rewritten while long work runs, and wiped before any other output.
/// </summary>
internal sealed class ProgressLine(Terminal terminal, TimeSpan delay)
{
    private const int NarrowestWidth = 10;
    private const int UsualWidth = 80;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private TimeSpan _due = delay;
    private int _length;

    public void Show(WorkProgress progress)
    {
        if (terminal.Width is not { } width || _clock.Elapsed < _due)
        {
            return;
        }

        // A line that wraps could not be wiped. Some terminals report no width.
        var room = (width > NarrowestWidth ? width : UsualWidth) - 1;
        var text = Prose.Shorten($"{100 * progress.ShareOfLimit:0}% of the work limit: {progress.Activity}", room);
        terminal.Error.Write('\r' + text.PadRight(_length));
        (_length, _due) = (text.Length, _clock.Elapsed + Interval);
    }

    public void Wipe()
    {
        if (_length > 0)
        {
            terminal.Error.Write($"\r{new string(' ', _length)}\r");
            _length = 0;
        }
    }
}
