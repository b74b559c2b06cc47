using Jiban.Compute.Ranks;
using Jiban.Simulation.Scheme;

namespace Jiban.Simulation.Parts;

/// <summary>Fills a rank's margins after one half of a step, with one message to each rank that is within reach.</summary>
internal sealed class HaloExchange
{
    private readonly RankGroup ranks;
    private readonly HaloPack outgoing, incoming;
    private readonly (int Peer, Memory<float> Values)[] sends, receives;
    private readonly List<Transfer> underWay = [];

    public HaloExchange(Subdomain domain, GridLevel level, bool ofVelocity)
    {
        ranks = domain.Ranks;
        HaloNeed[] needs = HaloNeed.After(domain.Part, level, ofVelocity);
        (outgoing, sends) = Messages(domain, HaloNeed.Pieces(domain.Part, needs, sends: true));
        (incoming, receives) = Messages(domain, HaloNeed.Pieces(domain.Part, needs, sends: false));
    }

    /// <summary>Sends the edges as they are now. Work that reads no margin may go on until <see cref="Finish"/>.</summary>
    public void Start()
    {
        if (sends.Length > 0)
        {
            underWay.AddRange(receives.Select(message => ranks.Receive(message.Peer, message.Values)));
            outgoing.Pack();
            underWay.AddRange(sends.Select(message => ranks.Send<float>(message.Peer, message.Values)));

            // Many MPIs move a message only during a call.
            underWay.ForEach(transfer => transfer.IsDone());
        }
    }

    public void Finish()
    {
        if (underWay.Count > 0)
        {
            ranks.Wait(underWay);
            underWay.Clear();
            incoming.Unpack();
        }
    }

    private static (HaloPack, (int, Memory<float>)[]) Messages(Subdomain domain, HaloPiece[] pieces)
    {
        var pack = new HaloPack(domain.Buffers, domain.Part, domain.Fields, pieces);
        List<(int, Memory<float>)> messages = [];
        Memory<float> rest = pack.Values;
        foreach (IGrouping<int, HaloPiece> peer in pieces.GroupBy(piece => piece.Peer))
        {
            int length = (int)peer.Sum(piece => piece.Values);
            messages.Add((peer.Key, rest[..length]));
            rest = rest[length..];
        }

        return (pack, [.. messages]);
    }
}
