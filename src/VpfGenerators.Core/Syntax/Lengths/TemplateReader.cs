using System.Globalization;
using VpfGenerators.Arithmetic;
using VpfGenerators.Sequences;
using VpfGenerators.Syntax.Constraints;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Lowering;
using VpfGenerators.Syntax.Constraints.Trees;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Lengths;

/// <summary>
/// Makes the <see cref="SequenceSystem"/> of a text: it has the binder read the <see cref="Template"/>, sets the
/// definitions of the items apart, and tells the meaning of each unknown by its name.
/// </summary>
internal sealed class TemplateReader
{
    private readonly List<Loop> _loops = [];
    private readonly List<Name> _names;
    private readonly ConstraintSystem _system;

    /// <summary>The conjunct that defines each item, and the weight, by the column of its name.</summary>
    private readonly Dictionary<int, Predicate> _definitions = [];

    private readonly List<Predicate> _body = [];
    private readonly Numbering<int> _itemsOfAggregates = new();

    private TemplateReader(ParsedText parsed, ProblemText text, TextLength length, bool withSecond, Work work)
    {
        // The length may stand in no other place than an index.
        var itself = length.Syntax(parsed.Tree.Range);
        var statements = parsed.Tree.Statements.Append(TreeRewriter.Statement(itself, Symbol.Equal, itself));
        List<(BlockSyntax Tree, Source Source)> texts =
            [(parsed.Tree with { Statements = new(statements) }, parsed.Source)];
        if (withSecond && parsed.Second!.Syntax is var (source, value, condition))
        {
            texts.Add((condition ?? DefinitionOfWeight(value!), source));
        }

        var bound = texts.ConvertAll(each =>
        {
            var template = new Template(length, text.Parameters, _loops).Rewrite(each.Tree);
            return Binder.Bind(template, second: null, each.Source, text, work);
        });
        var spellings = new Numbering<string>();
        var columns = bound.ConvertAll(each =>
            each.Vocabulary.Unknowns.Select(unknown => spellings.Of(unknown.Spelling)).ToList());
        _names = [.. spellings.Items.Select(Name.Of)];
        _system = Joined(bound.ConvertAll(each => Lowerer.Lower(each, work.Budget)), columns, _names.Count);
        foreach (var conjunct in _system.Body.Conjuncts())
        {
            var head = conjunct is AnyOf { Parts: [var first, ..] } ? first : conjunct;
            var defined = (head as Comparison)?.Form.Support
                .Where(column => column < _names.Count && _names[column].IsDefined);
            if (defined?.ToList() is [var column])
            {
                _definitions.Add(column, conjunct);
            }
            else
            {
                _body.Add(conjunct);
            }
        }
    }

    /// <param name="parsed">The trees.</param>
    /// <param name="text">What they were parsed from.</param>
    /// <param name="length">Their length.</param>
    /// <param name="withSecond">Whether the event of the second text must hold too, or its weight is summed.</param>
    /// <param name="work">Pays for it.</param>
    /// <exception cref="DeclinedException">The text does more with its length than an automaton can.</exception>
    /// <exception cref="FaultException">
    /// The binder cannot read the template, as for a product with the index.
    /// </exception>
    public static SequenceSystem Read(
        ParsedText parsed, ProblemText text, TextLength length, bool withSecond, Work work) =>
        new TemplateReader(parsed, text, length, withSecond, work).Read(text.Parameters, length);

    private static BlockSyntax DefinitionOfWeight(ValueSyntax weight)
    {
        var statement = TreeRewriter.Statement(new NameSyntax(Template.Weight, weight.Range), Symbol.Equal, weight);
        return new(new([statement]), weight.Range);
    }

    /// <summary>The systems of both texts as one, given the new column of each of their unknowns.</summary>
    private static ConstraintSystem Joined(List<ConstraintSystem> systems, List<List<int>> columns, int unknownCount)
    {
        var target = new Space(unknownCount, systems.Sum(system => system.Locals.Count), systems[0].ParameterCount);
        var (locals, bodies) = (new List<Local>(), new List<Predicate>());
        foreach (var (system, own) in systems.Zip(columns, (system, own) => (system, own)))
        {
            var earlier = locals.Count;
            var moved = system.Map(target, form => system.Space.Move(form, target, old => old.Kind switch
            {
                VariableKind.Unknown => Variable.Unknown(own[old.Index]),
                VariableKind.Local => Variable.Local(earlier + old.Index),
                _ => old,
            }));
            locals.AddRange(moved.Locals);
            bodies.Add(moved.Body);
        }

        return new(unknownCount, new(locals), target.Arguments, new AllOf(new(bodies)));
    }

    private static int Offset(BigInteger offset) =>
        BigInteger.Abs(offset) <= Template.Reach ? (int)offset : throw new DeclinedException("a far element");

    private static (Anchor Anchor, BigInteger Offset) PositionOf(BigInteger index) =>
        2 * index < Template.IndexBase ? (Anchor.Start, index)
        : 2 * index < Template.IndexBase + Template.EndBase ? (Anchor.Index, index - Template.IndexBase)
        : (Anchor.End, index - Template.EndBase);

    private SequenceSystem Read(ValueList<string> parameters, TextLength length)
    {
        Variable VariableOf(string name) => parameters.Contains(name)
            ? Variable.Argument(parameters.ToList().IndexOf(name))
            : Variable.Unknown(_names.FindIndex(each => each.Stem == name));

        var terms = length.Terms.Select(term => (VariableOf(term.Name), term.Multiple));
        var lengthForm = _system.Space.FormOf(terms, length.Constant);
        var weightColumn = _names.FindIndex(name => name.Stem == Template.Weight);
        var weight = weightColumn < 0 ? null : ItemOf(weightColumn);
        var (meanings, aggregates) = (new Meaning[_names.Count], new List<Aggregate>());
        var withoutItems = _system with { Body = new AllOf(new(_body)) };
        var system = new SequenceSystem(withoutItems, meanings, aggregates, lengthForm) { Weight = weight };

        // Only what the body depends on gets a meaning, since a condition on the indices may leave an aggregate unread.
        var used = new Numbering<int>();
        void Use(IEnumerable<AffineForm> forms)
        {
            foreach (var column in system.SourcesOf(forms).Where(column => column < meanings.Length))
            {
                used.Of(column);
            }
        }

        Use([.. system.System.Body.Forms(), lengthForm, weight ?? lengthForm]);
        for (var next = 0; next < used.Items.Count; next++)
        {
            var column = used.Items[next];
            meanings[column] = MeaningOfAggregate(_names[column])!;
            if (aggregates.Count < _itemsOfAggregates.Items.Count)
            {
                aggregates.Add(AggregateOf(_itemsOfAggregates.Items[^1]));
                Use(aggregates[^1].Forms);
            }
        }

        NameTheRest(meanings, [.. used.Items], parameters);
        return system;
    }

    /// <summary>Null for a name that stands for no aggregate or index.</summary>
    private Meaning? MeaningOfAggregate(Name name)
    {
        int AggregateWith(string stem, IEnumerable<BigInteger> indices)
        {
            var itemStem = Template.Item + name.Stem.Substring(stem.Length);
            var item = _names.FindIndex(other => other.Stem == itemStem && other.Indices.SequenceEqual(indices));
            return _definitions.ContainsKey(item)
                ? _itemsOfAggregates.Of(item)
                : throw new DeclinedException("an item that always holds");
        }

        return name.Stem == Template.Index ? new Meaning.Index()
            : name.Has(Template.Total) ? new Meaning.Total(AggregateWith(Template.Total, name.Indices))
            : name.Has(Template.Prefix) ? new Meaning.Prefix(
                AggregateWith(Template.Prefix, name.Indices.Skip(1)), Offset(name.Indices[0] - Template.IndexBase))
            : name.IsDefined ? throw new DeclinedException("a definition that the binder took apart")
            : null;
    }

    private Aggregate AggregateOf(int item)
    {
        var number = int.Parse(_names[item].Stem.Substring(Template.Item.Length), CultureInfo.InvariantCulture);
        var (kind, first, last) = _loops[number];
        if (kind != LoopKind.Failures)
        {
            return new(first, last) { Item = ItemOf(item), IsMaximum = kind == LoopKind.Maximum };
        }

        var alternatives = _definitions[item] is AnyOf any ? any.Parts.Skip(1).ToList() : [];
        return new(first, last) { Condition = alternatives is [var only] ? only : new AnyOf(new(alternatives)) };
    }

    /// <summary>The right side of "name = value".</summary>
    private AffineForm ItemOf(int column) => _definitions[column] is Comparison { Form: var form } && form[column].IsOne
        ? _system.Space.FormOf(Variable.Unknown(column)) - form
        : throw new DeclinedException("an item that may be a fraction");

    /// <summary>
    /// A family is a name with the same other indices, of which a running index selects some element.
    /// </summary>
    private void NameTheRest(Meaning[] meanings, List<int> used, ValueList<string> parameters)
    {
        var slots = new Dictionary<string, int>();
        var families = new Numbering<string>();
        string KeyOf(Name name) =>
            $"{name.Stem} {string.Join(" ", name.Indices.Where((_, slot) => slot != slots[name.Stem]))}";
        foreach (var name in used.Where(column => meanings[column] is null).Select(column => _names[column]))
        {
            var slot = Array.FindIndex(name.Indices, index => PositionOf(index).Anchor == Anchor.Index);
            if (slot >= 0)
            {
                slots[name.Stem] = !slots.TryGetValue(name.Stem, out var other) || other == slot
                    ? slot
                    : throw new DeclinedException("two long indices");
                families.Of(KeyOf(name));
            }
        }

        // x7 is another spelling of x[7], and may even be a parameter.
        var allNames = _names.Select(name => name.Stem).Concat(parameters);
        if (allNames.Any(other => slots.Keys.Any(stem => Name.MayBeElement(other, stem))))
        {
            throw new DeclinedException("an element with a name of its own");
        }

        for (var column = 0; column < meanings.Length; column++)
        {
            var name = _names[column];
            if (meanings[column] is not null || !used.Contains(column))
            {
                meanings[column] ??= new Meaning.Unused();
                continue;
            }

            var isElement = slots.TryGetValue(name.Stem, out var slot) && families.Items.Contains(KeyOf(name));
            var others = name.Indices.Where((_, i) => !isElement || i != slot);
            if (others.Any(index => PositionOf(index).Anchor != Anchor.Start))
            {
                throw new DeclinedException("a far element of no family");
            }

            var (anchor, offset) = isElement ? PositionOf(name.Indices[slot]) : default;
            meanings[column] = isElement
                ? new Meaning.Element(families.Of(KeyOf(name)), anchor, Offset(offset))
                : new Meaning.Scalar();
        }
    }

    /// <summary>An unknown as the binder spells it, such as x[3, 1].</summary>
    private sealed record Name(string Stem, BigInteger[] Indices)
    {
        public bool IsDefined => Has(Template.Item) || Stem == Template.Weight;

        public static Name Of(string spelling)
        {
            var parts = spelling.TrimEnd(']').Split('[', ',');
            var indices = parts.Skip(1).Select(index => BigInteger.Parse(index, CultureInfo.InvariantCulture));
            return new(parts[0], [.. indices]);
        }

        public static bool MayBeElement(string name, string family) =>
            name.StartsWith(family, StringComparison.Ordinal)
            && name.Substring(family.Length).TrimStart('_') is var rest
            && (rest is [>= '0' and <= '9', ..] || rest.StartsWith("Minus", StringComparison.Ordinal));

        public bool Has(string start) => Stem.StartsWith(start, StringComparison.Ordinal);
    }
}
