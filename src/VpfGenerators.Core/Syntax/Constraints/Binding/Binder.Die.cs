using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

// A die with listed faces. Where a value stands on several, a further unknown numbers those from 0, and no solution
// shows it. So "x in die(2, 3, 3)" is x = 2 and f = 0, or x = 3 and f in 0..1.
internal sealed partial class Binder
{
    /// <summary>The number of a face is an unknown of a solution, which must fit a word.</summary>
    private const long MostFacesOfValue = 1_000_000_000_000_000_000;

    private readonly HashSet<LinearExpression> _declaredDice = [];

    /// <summary>The sets after "in" that every solution must meet. Only there can a die stand.</summary>
    private HashSet<TextRange> _placesForDice = [];

    private static IEnumerable<TextRange> PlacesForDice(object node) => node switch
    {
        ChainSyntax { Links: [{ Relation.Symbol: Symbol.In } link] } => [link.Operand.Range],
        RepeatedSyntax repeated => PlacesForDice(repeated.Body),
        ExistsSyntax exists => PlacesForDice(exists.Body),
        JunctionSyntax junction when junction.Joiners.Any(joiner => joiner.Symbol == Symbol.Or) => [],
        BlockSyntax or JunctionSyntax or GroupSyntax => SyntaxNodes.ChildrenOf(node).SelectMany(PlacesForDice),
        _ => [],
    };

    private Condition BindConstraints(BlockSyntax tree)
    {
        _placesForDice = [.. PlacesForDice(tree)];
        return BindBlock(tree);
    }

    private Operand BindDie(DieSyntax die) => _placesForDice.Contains(die.Range) || die.FaceNumbers is not null
        ? new([], die.Range) { Set = new([]), Die = new(RunsOf(die), die.FaceNumbers) }
        : throw MisplacedDie(die.Range);

    private FaultException MisplacedDie(TextRange die) => _source.Error(
        "A die declares its unknowns for every solution, so it cannot stand under 'or', 'not' or another condition, " +
        $"nor declare a name that 'exists' hides. Make 'roll in {_source.Excerpt(die)}' a constraint of its own, " +
        "and compare 'roll' here.",
        die);

    private FaultException DieAsValue(DieSyntax die) => _source.Error(
        $"{_source.Quote(die.Range)} is a die, and no value. Write 'x in {_source.Excerpt(die.Range)}' to name a " +
        $"roll, or 'dice(3, {_source.Excerpt(die.Range)})' for the total of three.",
        die.Range);

    /// <summary>An "if" on unknowns or arguments makes its statement a condition.</summary>
    private void RefuseGuardedDie(Condition guard, ConditionSyntax body)
    {
        var links = guard == Condition.True ? [] : Basics.Trees.Preorder<object>(body, SyntaxNodes.ChildrenOf)
            .OfType<ChainSyntax>()
            .SelectMany(chain => chain.Links);
        if (links.FirstOrDefault(link => link is { Relation.IsMembership: true, Operand: DieSyntax }) is { } declared)
        {
            throw MisplacedDie(declared.Operand.Range);
        }
    }

    /// <summary>Whether an operand is one or more unknowns of the solution, and nothing else.</summary>
    private static bool CanBeDice(Operand operand) => operand is { BareName: not null, HasUnknown: true }
        && operand.Values.SelectMany(value => value.Terms).All(term => term.Variable.Kind == VariableKind.Unknown);

    /// <summary>"x, y in die(…)".</summary>
    private Condition DeclareDice(Chain chain, BoundDie die)
    {
        if (chain.FirstList.Find(operand => !CanBeDice(operand)) is { } other)
        {
            throw _source.Error(
                $"A die declares unknowns of the solution, and {_source.Quote(other.Range)} is none. Give the roll a " +
                $"name of its own, as in 'roll in {_source.Excerpt(chain.Last.Range)}', and compare that.",
                other.Range);
        }

        var conditions = new List<Condition>();
        var declared = chain.FirstList.SelectMany(operand => operand.Values, (operand, value) => (operand, value));
        foreach (var (operand, value) in declared)
        {
            if (!value.IsConstant && !_declaredDice.Add(value))
            {
                throw _source.Error(
                    $"{_source.Quote(operand.Range)} is declared as a die twice. Keep one, or use two names.",
                    operand.Range);
            }

            conditions.Add(Roll(value, die, conditions.Count, chain.Last.Range));
        }

        return Junction.All(conditions);
    }

    /// <summary>The condition that a value is that of a face.</summary>
    /// <param name="value">Usually an unknown.</param>
    /// <param name="die">Its faces.</param>
    /// <param name="position">That of the value among those that are rolled together.</param>
    /// <param name="range">The text of the die.</param>
    private Condition Roll(LinearExpression value, BoundDie die, int position, TextRange range)
    {
        static Interval Between(BigInteger first, BigInteger last) =>
            new(LinearExpression.Of(first), LinearExpression.Of(last));
        var (runs, most) = (die.Runs, die.Runs.Max(run => run.Faces));
        if (most.IsOne)
        {
            return _relations.IsMember(value, new(runs.ConvertAll(run => Between(run.First, run.Last))), range);
        }

        var index = new NumberSyntax(Rational.Of(position), range);
        var face = die.FaceNumbers is { } family
            ? BindValue(family with { Indices = new([.. family.Indices, index]) })
            : LinearExpression.Of(_variables.AddFaceNumber(value, range));
        Condition IsBelow(BigInteger faces) =>
            faces == most ? Condition.True : _relations.Compare(face, Symbol.Less, LinearExpression.Of(faces), range);
        Condition Shows(FaceRun run) =>
            Junction.All([_relations.IsWithin(value, Between(run.First, run.Last), range), IsBelow(run.Faces)]);
        var cases = new Junction(NeedsAll: false, new(runs.Count == 1 ? [] : runs.Select(Shows))) { IsDisjoint = true };
        return Junction.All(
        [
            _relations.IsWithin(value, Between(runs[0].First, runs[^1].Last), range),
            _relations.IsWithin(face, Between(0, most - 1), range),
            runs.Count == 1 ? Condition.True : cases,
        ]);
    }

    /// <summary>The values that have faces, in rising order. The faces of members that overlap add up.</summary>
    private List<FaceRun> RunsOf(DieSyntax die)
    {
        BigInteger NumberOf(LinearExpression value, ValueSyntax written) =>
            IntegerOf(new(value, written.Range), Role.Face, "The value of a face");

        // By how much the number of faces changes from the value before.
        var changes = new SortedDictionary<BigInteger, BigInteger>();
        void Change(BigInteger value, BigInteger amount) =>
            changes[value] = changes.TryGetValue(value, out var earlier) ? earlier + amount : amount;
        foreach (var (values, count) in die.Members)
        {
            var (low, high) = values is RangeSyntax range ? BindRange(range) : Alone(BindValue(values));
            var (first, last) = (NumberOf(low, values), NumberOf(high, values));
            var added = count is null ? BigInteger.One : FaceCountOf(count);
            Change(first, added);
            Change(BigInteger.Max(first, last + 1), -added);
        }

        var steps = changes.Where(change => !change.Value.IsZero).ToList();
        var (runs, faces) = (new List<FaceRun>(), BigInteger.Zero);
        for (var i = 0; i + 1 < steps.Count; i++)
        {
            faces += steps[i].Value;
            runs.AddRange(faces.IsZero ? [] : [new(steps[i].Key, steps[i + 1].Key - 1, faces)]);
        }

        if (runs.Count == 0 || runs.Exists(run => run.Faces > MostFacesOfValue))
        {
            var finding = runs.Count == 0
                ? "has no face. Give at least one value a face."
                : "has a value on more than 10^18 faces. Divide all numbers of faces by a common factor.";
            throw _source.ValueError($"{_source.Quote(die.Range)} {finding}", die.Range);
        }

        return runs;

        static Interval Alone(LinearExpression value) => new(value, value);
    }

    private BigInteger FaceCountOf(ValueSyntax count)
    {
        var value = BindValue(count);
        if (value.IsConstant && value.Constant is not { IsInteger: true, Sign: >= 0 })
        {
            throw _source.ValueError(
                $"{_source.Quote(count.Range)} is no number of faces. Write whole numbers from 0 up, " +
                "as in die(0: 95, 1: 5) for the chances 0.95 and 0.05.",
                count.Range);
        }

        return IntegerOf(new(value, count.Range), Role.Face, "A number of faces");
    }
}

/// <summary>The rising runs of a die, and its <see cref="DieSyntax.FaceNumbers"/>.</summary>
internal sealed record BoundDie(List<FaceRun> Runs, ElementSyntax? FaceNumbers);
