namespace Jiban.Compute.Ranks;

/// <summary>Another rank has failed, or the ranks cannot be joined.</summary>
/// <param name="status">The exit status.</param>
/// <param name="message">The whole line to print.</param>
internal sealed class RankFailedException(int status, string message) : Exception(message)
{
    public int Status => status;
}
