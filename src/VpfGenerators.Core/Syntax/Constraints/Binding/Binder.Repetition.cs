using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Binding;

// Writes out "for". "x[i] < x[j] for i in 1..3 for j in i+1..3" is x1 < x2, x1 < x3 and x2 < x3.
// Whatever is repeated is booked against the limit on characters before it is written out.
internal sealed partial class Binder
{
    private const string RepeatedCharacters = "characters, with all repetition written out";

    /// <summary>The indices in scope. After an error they are those at which it was found.</summary>
    private IndexValue? _indices;

    /// <summary>
    /// Whether what follows a condition is left unread, as C# leaves it unevaluated. That happens only under a "for",
    /// so that "i = 1 or x[i − 1] &lt; x[i]" brings no unknown x[0] into being.
    /// </summary>
    private bool IsSettled(Condition condition, bool truth) => _indices is not null && TruthOf(condition) == truth;

    private Condition BindRepeated(RepeatedSyntax repeated)
    {
        var copies = new List<Condition>();
        foreach (var guard in Repeat(repeated, RepeatedRole.Constraints))
        {
            BookGuard(guard, 1, repeated.Range);
            RefuseGuardedDie(guard, repeated.Body);
            copies.Add(new Item(guard, BindCondition(repeated.Body)).HoldsIfPresent);
        }

        return Junction.All(copies);
    }

    /// <summary>
    /// Puts each combination of index values in scope in turn, and gives the condition on which its copy is present.
    /// That is <see cref="Condition.True"/> unless an "if" depends on more than the indices.
    /// </summary>
    private IEnumerable<Condition> Repeat(ValueList<ClauseSyntax> clauses, TextRange body) =>
        InScope(BindClauses(clauses, body)[clauses.Count]);

    /// <summary>The same for a statement, which must make clear how far back each "for" reaches.</summary>
    private IEnumerable<Condition> Repeat(RepeatedSyntax statement, RepeatedRole role)
    {
        var levels = BindClauses(statement.Clauses, statement.Body.Range);
        var copies = levels[statement.Clauses.Count];
        var origins = copies;
        for (var clause = statement.Clauses.Count - 1; clause >= 0; clause--)
        {
            origins = origins.ConvertAll(copy => copy.Parent!);
            if (statement.Clauses[clause] is ForSyntax)
            {
                var reach = new ForReach(_source, statement, clause);
                var surelyKept = origins.Where((origin, i) => ReferenceEquals(origin.Guard, copies[i].Guard));
                var deletes = surelyKept.Distinct().Count() < levels[clause].Count;
                var multiplies = copies.Count > levels[clause].Count;
                if (deletes || (multiplies && (role == RepeatedRole.CountedItems || reach.HeadHasDice)))
                {
                    reach.Refuse(role, _text.Parameters.Contains);
                }
            }
        }

        return InScope(copies);
    }

    /// <summary>The copies before any clause, after the first, after the second, and so on.</summary>
    private List<List<Copy>> BindClauses(ValueList<ClauseSyntax> clauses, TextRange body)
    {
        var outer = _indices;
        List<List<Copy>> levels = [[new(outer, Condition.True, parent: null)]];
        for (var i = 0; i < clauses.Count; i++)
        {
            var repeatedText = i + 1 < clauses.Count ? clauses[i + 1].Range : body;
            var inner = new List<Copy>();
            foreach (var copy in levels[i])
            {
                _indices = copy.Indices;
                inner.AddRange(clauses[i] is ForSyntax loop
                    ? BindFor(loop, copy, repeatedText.Length)
                    : BindIf((IfSyntax)clauses[i], copy, repeatedText.Length));
            }

            levels.Add(inner);
        }

        _indices = outer;
        return levels;
    }

    private IEnumerable<Condition> InScope(List<Copy> copies)
    {
        var outer = _indices;
        foreach (var copy in copies)
        {
            _indices = copy.Indices;
            yield return copy.Guard;
        }

        _indices = outer;
    }

    private List<Copy> BindFor(ForSyntax loop, Copy copy, int charactersPerCopy)
    {
        var (name, range) = loop.Index;
        var meaning = _indices?.Find(name) is not null ? "the index of an outer 'for'" : _variables.MeaningOf(name);
        if (meaning is not null)
        {
            throw _source.Error($"'{name}' is already {meaning}. Give this index another name.", range);
        }

        _variables.NoteIndex(name);
        var writtenBefore = _writtenUnknownsSeen;
        var values = new List<LinearExpression>();
        var members = new List<SetMember>();
        foreach (var member in loop.Values.Members)
        {
            var (valuesBefore, indicesBefore) = (values.Count, _indicesSeen);
            if (member is RangeSyntax numbers)
            {
                var (first, count) = BindConstantRange(numbers);
                _variables.CountCharacters(count * charactersPerCopy, RepeatedCharacters, numbers.Range);
                values.AddRange(Enumerable.Range(0, (int)count).Select(step => LinearExpression.Of(first + step)));
            }
            else
            {
                var listed = BindList(member);
                _variables.CountCharacters((long)listed.Count * charactersPerCopy, RepeatedCharacters, member.Range);
                values.AddRange(listed);
            }

            var span = values.Count > valuesBefore ? new Interval(values[valuesBefore], values[^1]) : null;
            members.Add(MemberOf(member, span, indicesBefore));
        }

        new RepeatedMembers(_source, _text, members, loop.Values.Range).RefuseFor(range);
        var isWritten = _writtenUnknownsSeen > writtenBefore;
        IndexValue IndexOf(LinearExpression value, int i) =>
            new(name, value, i + 1, copy.Indices) { IsOfWrittenUnknown = isWritten };
        return [.. values.Select(IndexOf).Select(index => new Copy(index, copy.Guard, copy))];
    }

    private List<Copy> BindIf(IfSyntax filter, Copy copy, int charactersPerCopy)
    {
        var comparisonsBefore = _variables.Comparisons;
        var condition = BindWithoutLists(filter.Condition);
        var truth = TruthOf(condition);
        if (truth is not null)
        {
            _variables.Comparisons = comparisonsBefore;
        }

        if (truth == false)
        {
            return [];
        }

        _variables.CountCharacters(charactersPerCopy, RepeatedCharacters, filter.Range);
        BookGuard(copy.Guard, 1, filter.Range);
        return [new(copy.Indices, truth == true ? copy.Guard : Junction.All([copy.Guard, condition]), copy)];
    }

    /// <summary>A guard is bound once, but stands for its text in each place where it is used.</summary>
    private void BookGuard(Condition guard, long uses, TextRange range)
    {
        if (guard != Condition.True && uses > 0)
        {
            _variables.CountCharacters(uses * guard.Size, RepeatedCharacters, range);
        }
    }

    /// <summary>One pass through a repetition: its indices, and what its "if"s leave to the unknowns.</summary>
    private sealed class Copy(IndexValue? indices, Condition guard, Copy? parent)
    {
        public IndexValue? Indices => indices;

        public Condition Guard => guard;

        /// <summary>The pass through all clauses but the last, of which this one is a part.</summary>
        public Copy? Parent => parent;
    }
}
