namespace Jiban.Compute.Ranks;

/// <summary>Carries bytes between processes. Those of one tag arrive in the order sent. Use it from one thread.</summary>
internal interface IRankLink
{
    int Index { get; }

    int Count { get; }

    /// <summary>Starts to send or receive. The memory must stay put until the returned test has said that it is done.</summary>
    Func<bool> Start(bool sends, int peer, int tag, nint address, int bytes);

    /// <summary>Leaves in good order, as every rank must.</summary>
    void Close();

    /// <summary>Ends every rank at once, with an exit status.</summary>
    void Abort(int status);
}
