using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

// Names where numbers must stand. "x % k" ends in a fault whose Need names k, and the caller may then bind the text
// again with a number written in for k.
internal sealed partial class Binder
{
    private readonly Dictionary<string, WrittenNumber> _written;

    /// <summary>The unknowns for which a number has been read, and the places that name them.</summary>
    private readonly Dictionary<Variable, WrittenNumber> _writtenUnknowns = [];
    private readonly HashSet<TextRange> _mentionsOfWrittenUnknowns = [];

    /// <summary>A part of a text as a form in the parameters, or null if it is anything more or less.</summary>
    public static AffineForm? BindParameters(ValueSyntax part, Source source, ProblemText text, Work work)
    {
        var value = new Binder(source, text, work).BindValue(part);
        var isInParameters = value.Terms.All(term => term.Variable.Kind == VariableKind.Argument);
        var terms = value.Terms.Select(term => (term.Variable, term.Coefficient.Numerator));
        return isInParameters && value is { IsConstant: false, IsIntegral: true }
            ? new Space(0, 0, text.Parameters.Count).FormOf(terms, value.Constant.Numerator)
            : null;
    }

    /// <summary>What the name of a parameter, an unknown or an element stands for.</summary>
    private LinearExpression ValueOfName(string name, Mention mention)
    {
        if (_variables.Tables.ValueOf(name) is { } entry)
        {
            // A table may repeat a value, so an entry counts as an index does.
            _constantsSeen++;
            _indicesSeen++;
            return _arithmetic.Copy(entry);
        }

        if (!_written.TryGetValue(name, out var number))
        {
            return LinearExpression.Of(_variables.Resolve(name, mention));
        }

        if (number.IsUnknown)
        {
            _writtenUnknowns[_variables.Resolve(name, mention)] = number;
            _mentionsOfWrittenUnknowns.Add(mention.Range);
            _writtenUnknownsSeen += _places?.IsLength(name) == true ? 0 : 1;
        }
        else
        {
            _variables.NoteUse(name);
        }

        // Like an index, it is one of many values, so it equals another member of a set only by chance.
        _constantsSeen++;
        _indicesSeen++;
        return LinearExpression.Of(InputLimits.Checked(number.Value, mention.Range));
    }

    /// <summary>The commas beside an unknown must keep their meaning when a number is read for it.</summary>
    private bool NamesWrittenUnknown(TextRange range) =>
        _mentionsOfWrittenUnknowns.Any(mention => range.Start <= mention.Start && mention.End() <= range.End());

    private List<Condition> EquationsOfWrittenUnknowns()
    {
        Condition Equation(Variable unknown, BigInteger value) => _relations.Compare(
            LinearExpression.Of(unknown), Symbol.Equal, LinearExpression.Of(value), _source.Range(0, _source.Length));

        return [.. _writtenUnknowns.Select(pair => Equation(pair.Key, pair.Value.Value))];
    }

    /// <summary>An error, with the names that would mend it.</summary>
    /// <param name="error">For a reader of the text as it is.</param>
    /// <param name="role">What needs a number.</param>
    /// <param name="choices">It is enough if all values of one choice are numbers.</param>
    private FaultException Needing(FaultException error, Role role, params LinearExpression[][] choices)
    {
        var names = choices.Select(_variables.NamesIn).OfType<ValueList<string>>();
        return new(WithIndices(error.Fault) with { Need = new(role, new(names)) });
    }

    private Fault WithIndices(Fault fault) =>
        _indices is null ? fault : fault with { Message = $"{fault.Message} Here {_indices.Describe()}." };
}
