using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>What stands between the commas of a set.</summary>
/// <param name="Range">Where it was written.</param>
/// <param name="Constant">Its values, if they are integers that depend on no index.</param>
internal sealed record SetMember(TextRange Range, Interval? Constant);

/// <summary>
/// Refuses a set that lists a constant twice. {2, 3, 3, 4} has three members, but to its author it is a die with four
/// faces.
/// </summary>
/// <param name="source">The text.</param>
/// <param name="text">Has the names that a fix must avoid.</param>
/// <param name="members">Those of the set.</param>
/// <param name="set">Where it was written.</param>
internal sealed class RepeatedMembers(Source source, ProblemText text, IReadOnlyList<SetMember> members, TextRange set)
{
    private readonly List<SetMember> _constants =
        [.. members.Where(member => member.Constant is not null && SizeOf(member).Sign > 0)];

    private bool AreAllConstant => members.All(member => member.Constant is not null);

    private string Size => _constants.Aggregate(BigInteger.Zero, (sum, member) => sum + SizeOf(member)).Text();

    /// <summary>For the set of a comparison.</summary>
    /// <param name="canBeDie">Whether a die could stand in its place.</param>
    public void RefuseIn(bool canBeDie)
    {
        if (FirstRepeated() is not { } repeated)
        {
            return;
        }

        var faces = string.Join(", ", members.Select(member => source.Slice(member.Range)));
        var title = $"Roll a die with these {Size} faces";
        var die = canBeDie && AreAllConstant ? new TextEdit(title, set, $"die({faces})") : null;
        throw Error(
            repeated,
            "the faces of a die, which each count? For a die, write 'x in die(5, 5, 7)' as a constraint of its own.",
            die);
    }

    /// <summary>For the set of a "for".</summary>
    /// <param name="index">Where the name of its index was written.</param>
    public void RefuseFor(TextRange index)
    {
        if (FirstRepeated() is not { } repeated)
        {
            return;
        }

        var position = new NewNames(text).TakeIndex();
        var loops = $"{position} in 1..{Size} for {source.Slice(index)} in {{{Choice(position)}}}";
        throw Error(
            repeated,
            "a list, with a copy for each entry? For a list, run over the positions, " +
            "as in 'for i in 1..3 for c in {(i <= 2 ? 5 : 7)}' for {5, 5, 7}.",
            AreAllConstant ? new("Make a copy for each entry", index.Through(set), loops) : null);
    }

    private static BigInteger LowOf(SetMember member) => member.Constant!.Low.Constant.Numerator;

    private static BigInteger HighOf(SetMember member) => member.Constant!.High.Constant.Numerator;

    private static BigInteger SizeOf(SetMember member) => HighOf(member) - LowOf(member) + 1;

    /// <summary>If any two members overlap, then two neighbours in rising order do.</summary>
    private SetMember? FirstRepeated()
    {
        var rising = _constants.OrderBy(LowOf).ToList();
        return rising.Skip(1).Where((member, before) => LowOf(member) <= HighOf(rising[before])).FirstOrDefault();
    }

    private FaultException Error(SetMember repeated, string asList, TextEdit? keepRepeats) => Source.Ambiguity(
        $"{LowOf(repeated).Text()} is repeated in {source.Quote(set)}. Is that a set, or {asList} " +
        "For a set, list each value once.",
        repeated.Range,
        [keepRepeats, new("List each value once", set, WithoutRepeats())]);

    private string WithoutRepeats()
    {
        static string Spelt(Interval run) =>
            run.Low == run.High ? run.Low.Constant.ToString() : $"{run.Low.Constant}..{run.High.Constant}";

        var constants = _constants.TrueForAll(member => SizeOf(member).IsOne)
            ? _constants.GroupBy(LowOf, (_, equal) => source.Slice(equal.First().Range))
            : new IntervalSet(_constants.ConvertAll(member => member.Constant!)).Merged!.Select(Spelt);
        var others = members.Where(member => member.Constant is null).Select(member => source.Slice(member.Range));
        return $"{{{string.Join(", ", constants.Concat(others))}}}";
    }

    /// <summary>The value at a position from 1 up: "(i = 1 ? 9 : i ≤ 4 ? i − 1 : 2)" for {9, 1..3, 2}.</summary>
    private string Choice(string position)
    {
        var arms = new List<string>();
        var last = BigInteger.Zero;
        foreach (var member in _constants)
        {
            var shift = LowOf(member) - last - 1;
            last += SizeOf(member);
            var isSingle = SizeOf(member).IsOne;
            var shifted = $"{position} {(shift.Sign < 0 ? "-" : "+")} {BigInteger.Abs(shift).Text()}";
            var written = source.Slice(member.Range);
            var single = written.IndexOfAny(['.', '?']) < 0 ? written : LowOf(member).Text();
            var value = isSingle ? single : shifted;
            var isLast = arms.Count == _constants.Count - 1;
            arms.Add(isLast ? value : $"{position} {(isSingle ? "=" : "<=")} {last.Text()} ? {value}");
        }

        return $"({string.Join(" : ", arms)})";
    }
}
