namespace VpfGenerators.Tool.Reporting;

/// <summary>Standard error, with its line of progress. Safe to share between threads.</summary>
internal sealed class Messages(Terminal terminal)
{
    private static readonly TimeSpan ProgressDelay = TimeSpan.FromMilliseconds(500);

    private readonly ProgressLine _progress = new(terminal, ProgressDelay);
    private readonly HashSet<string> _told = [];
    private readonly Lock _lock = new();
    private bool _showsProgress = true;

    public void Tell(string message)
    {
        lock (_lock)
        {
            _progress.Wipe();
            terminal.Error.WriteLine(message);
        }
    }

    /// <summary>For what several derivations of one system may each find.</summary>
    public void TellOnce(string message)
    {
        lock (_lock)
        {
            if (_told.Add(message))
            {
                Tell(message);
            }
        }
    }

    public void ShowProgress(WorkProgress progress)
    {
        lock (_lock)
        {
            if (_showsProgress)
            {
                _progress.Show(progress);
            }
        }
    }

    /// <summary>Work may go on after the output has begun, and its progress must not come between the rows.</summary>
    public void EndProgress()
    {
        lock (_lock)
        {
            _showsProgress = false;
            _progress.Wipe();
        }
    }
}
