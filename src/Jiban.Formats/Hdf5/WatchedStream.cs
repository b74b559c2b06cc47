namespace Jiban.Formats.Hdf5;

/// <summary>Passes reads on, and reports each, so that a library's reading of a damaged file can be stopped.</summary>
/// <param name="inner">Is left open.</param>
/// <param name="watch">Hears how many bytes came, and may throw.</param>
internal sealed class WatchedStream(Stream inner, Action<int> watch) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => inner.CanSeek;

    public override bool CanWrite => false;

    public override long Length => inner.Length;

    public override long Position { get => inner.Position; set => inner.Position = value; }

    public override int Read(Span<byte> buffer)
    {
        int count = inner.Read(buffer);
        watch(count);
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
