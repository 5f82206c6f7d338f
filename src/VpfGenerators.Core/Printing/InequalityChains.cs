using VpfGenerators.Arithmetic;

namespace VpfGenerators.Printing;

/// <summary>Joins inequalities where one ends as another begins: b ≥ 0 and a − 2b ≥ 0 become 0 ≤ 2b ≤ a.</summary>
internal static class InequalityChains
{
    public static string Print(IReadOnlyList<AffineForm> inequalities, Printer printer)
    {
        var parts = new List<string>();
        var links = new List<Link>();
        foreach (var form in inequalities)
        {
            var opposite = links.FindIndex(link => link.Form.Equals(-form));
            if (opposite < 0)
            {
                links.Add(new(form));
                continue;
            }

            links.RemoveAt(opposite);
            parts.Add(printer.Condition(Congruence.Reduced(form, BigInteger.Zero)));
        }

        while (links.Count > 0)
        {
            parts.Add(Print(TakeChain(links), printer));
        }

        return string.Join(printer.And, parts);
    }

    /// <summary>The variables whose coefficients have the given sign, with the sizes of those coefficients.</summary>
    public static AffineForm Side(AffineForm form, int sign)
    {
        var entries = new BigInteger[form.Arity + 1];
        for (var i = 0; i < form.Arity; i++)
        {
            entries[i] = form[i].Sign == sign ? BigInteger.Abs(form[i]) : BigInteger.Zero;
        }

        return new(entries);
    }

    /// <summary>Removes the first link, and all that can be joined to it one after another.</summary>
    private static List<Link> TakeChain(List<Link> links)
    {
        List<Link> chain = [links[0]];
        links.RemoveAt(0);
        var next = 0;
        while (next < links.Count)
        {
            var longer = Joined(chain, links[next]);
            if (longer is null)
            {
                next++;
                continue;
            }

            // The chain has a new end, which an earlier link may meet.
            chain = longer;
            links.RemoveAt(next);
            next = 0;
        }

        return chain;
    }

    /// <summary>
    /// The chain with one more link at either end, or null if it fits neither. Only the two ends have room for a
    /// constant, so a chain grows past plain links alone.
    /// </summary>
    private static List<Link>? Joined(List<Link> chain, Link link)
    {
        var (first, last) = (chain[0], chain[chain.Count - 1]);
        if (chain.Count == 1 && last.Before(link) is { } scaled)
        {
            return [scaled, link];
        }

        if (last.IsPlain && last.Meets(link))
        {
            return [.. chain, link];
        }

        var hasRoomInFront = chain.Count == 1 || first.IsPlain;
        return hasRoomInFront && link.Before(first) is { } lower ? [lower, .. chain] : null;
    }

    private static string Print(List<Link> chain, Printer printer)
    {
        if (chain.Count == 1 && chain[0].Lower.IsConstant)
        {
            return $"{printer.Form(chain[0].Upper)} {printer.AtLeast} {printer.Number(-chain[0].Slack)}";
        }

        var isSlackLeft = chain.Count > 1 || (chain[0].Slack.Sign < 0 && !chain[0].Upper.IsConstant);
        var text = printer.Form(isSlackLeft ? chain[0].Lower - chain[0].Slack : chain[0].Lower);
        foreach (var link in chain)
        {
            var upper = isSlackLeft && link == chain[0] ? link.Upper : link.Upper + link.Slack;
            text += $" {(link.IsStrict ? "<" : printer.AtMost)} {printer.Form(upper)}";
        }

        return text;
    }

    /// <summary>
    /// lower ≤ upper + slack, or lower &lt; upper, where both sides have positive coefficients and no constant.
    /// </summary>
    private sealed class Link(AffineForm form)
    {
        public AffineForm Form { get; } = form;

        public AffineForm Lower { get; } = Side(form, -1);

        public AffineForm Upper { get; } = Side(form, 1);

        public bool IsStrict => Form.Constant == BigInteger.MinusOne && !Lower.IsConstant && !Upper.IsConstant;

        public BigInteger Slack => IsStrict ? BigInteger.Zero : Form.Constant;

        public bool IsPlain => Slack.IsZero;

        public bool Meets(Link next) => !Upper.IsConstant && Upper.Equals(next.Lower);

        /// <summary>This link, or a multiple if it starts at 0, so that it meets the next; otherwise null.</summary>
        public Link? Before(Link next)
        {
            var startsAtZero = IsPlain && Lower.IsConstant && !Upper.IsConstant;
            var factor = startsAtZero ? next.Lower[Upper.Leading] : BigInteger.One;
            var link = factor > BigInteger.One ? new Link(factor * Form) : this;
            return link.Meets(next) ? link : null;
        }
    }
}
