namespace Jiban.Cli.Output;

/// <summary>A file that is being written, and is removed on disposal unless it was committed.</summary>
internal sealed class PendingFile(string temporaryPath) : IDisposable
{
    private bool isCommitted;

    /// <summary>Where to write.</summary>
    public string TemporaryPath => temporaryPath;

    /// <summary>Counts the closed file among the results.</summary>
    public void Commit() => isCommitted = true;

    public void Dispose()
    {
        if (!isCommitted && File.Exists(TemporaryPath))
        {
            File.Delete(TemporaryPath);
        }
    }
}
