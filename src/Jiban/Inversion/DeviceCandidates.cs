using System.Numerics;
using Jiban.Compute;
using Jiban.Kernels.Lanes;
using Jiban.Kernels.Search;

namespace Jiban.Inversion;

/// <summary>Room on a device for candidates' genes and terms. Each problem's candidates start a new block.</summary>
internal sealed class DeviceCandidates<TReal>(Device device, Problem shape, int capacity) : IDisposable
    where TReal : unmanaged, IFloatingPointIeee754<TReal>
{
    private const int CandidatesPerTask = 1024;

    private readonly DeviceBuffer<TReal> genes = device.Allocate<TReal>(checked(Block.Pad(capacity) * shape.Genes));
    private readonly DeviceBuffer<TReal> terms = device.Allocate<TReal>(checked(Block.Pad(capacity) * shape.Terms.Length));
    private TReal[] staged = [];

    public int Capacity => capacity;

    public DeviceBuffer<TReal> Genes => genes;

    public DeviceBuffer<TReal> Terms => terms;

    public Pool<Field> Pool => new()
    {
        Genes = genes.Field,
        Terms = terms.Field,
        GeneCount = shape.Genes,
        TermCount = shape.Terms.Length,
        Lanes = Block.Size,
    };

    /// <summary>Sends the genes of each problem's first candidates. Spare lanes repeat the last of them.</summary>
    public void UploadGenes(Candidates from, int used)
    {
        int stride = Block.Pad(used), count = from.Count / from.PerProblem * stride;
        Span<TReal> sent = Staged(count * shape.Genes);
        device.Team.ForRanges(count, CandidatesPerTask, (first, end) =>
        {
            for (int lane = first; lane < end; lane++)
            {
                (int problem, int member) = Math.DivRem(lane, stride);
                ReadOnlySpan<float> values = from.Genes(problem * from.PerProblem + Math.Min(member, used - 1));
                for (int i = 0, at = Block.Origin(lane, values.Length); i < values.Length; i++, at += Block.Size)
                {
                    staged[at] = TReal.CreateTruncating(values[i]);
                }
            }
        });
        genes.Upload(sent);
    }

    /// <summary>Fills in the terms and misfits of each problem's first candidates.</summary>
    public void DownloadTerms(Candidates to, IReadOnlyList<Problem> problems, int used)
    {
        int stride = Block.Pad(used);
        terms.Download(Staged(problems.Count * stride * shape.Terms.Length));
        device.Team.ForRanges(problems.Count * used, CandidatesPerTask, (first, end) =>
        {
            for (int index = first; index < end; index++)
            {
                (int problem, int member) = Math.DivRem(index, used);
                int candidate = problem * to.PerProblem + member;
                Unpack(problem * stride + member, to.Terms(candidate));
                to.Misfits[candidate] = problems[problem].Misfit(to.Terms(candidate));
            }
        });
    }

    public void Dispose()
    {
        genes.Dispose();
        terms.Dispose();
    }

    private Span<TReal> Staged(int length) => (staged = staged.Length < length ? new TReal[length] : staged).AsSpan(0, length);

    private void Unpack(int lane, Span<double> values)
    {
        for (int i = 0, at = Block.Origin(lane, values.Length); i < values.Length; i++, at += Block.Size)
        {
            values[i] = double.CreateTruncating(staged[at]);
        }
    }
}
