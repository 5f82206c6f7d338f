using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Counters.Shared;

namespace VpfGenerators.Syntax.Counters.Normaliz;

/// <summary>
/// Reads the items of a Normaliz file. Since Normaliz 3 it starts with "amb_space", and a keyword comes before its
/// matrix. In the old syntax a matrix starts with its size, and the keyword comes after it.
/// </summary>
/// <example>"amb_space 2 cone 1 3 4" and "1 2 3 4 integral_closure" give the same item.</example>
internal sealed class NormalizParser
{
    public const string Opening = "amb_space";

    private readonly WordReader _words;
    private readonly MatrixReader _matrices;
    private readonly List<Item> _items = [];
    private readonly Goals _goals = new();

    /// <summary>Keywords that stand for a vector of ones, and may come before the dimension is known.</summary>
    private readonly Dictionary<InputType, TextRange> _shortcuts = [];

    private NormalizParser(Source source, WorkBudget budget)
    {
        _words = WordsOf(source);
        _matrices = new(_words, budget);
    }

    private Source Source => _words.Source;

    public static WordReader WordsOf(Source source) =>
        new(source, EndOfComment, punctuation: "[],;:()<>=~") { TakesDecimals = true };

    public static NormalizInput Parse(Source source, WorkBudget budget) => new NormalizParser(source, budget).Parse();

    private static int EndOfComment(Source source, int index)
    {
        if (!source.Has(index, "/*"))
        {
            return index;
        }

        var end = source.Text.IndexOf("*/", index + 2, StringComparison.Ordinal);
        return end >= 0 ? end + 2 : throw source.Error("This comment has no '*/'.", source.Range(index, index + 2));
    }

    private NormalizInput Parse()
    {
        var opening = _words.Next;
        if (_words.TryWord(Opening))
        {
            ReadDimension();
        }
        else
        {
            do
            {
                ReadOldMatrix();
            }
            while (_words.AtNumber);
        }

        while (!_words.AtEnd)
        {
            ReadItem();
        }

        var dimension = _matrices.KnownDimension(opening);
        foreach (var shortcut in _shortcuts)
        {
            var ones = new NumberRow([.. Enumerable.Repeat(Rational.One, dimension)], shortcut.Value);
            _items.Add(new(shortcut.Key, shortcut.Value, [ones]));
        }

        return new(dimension, _items, _goals);
    }

    private void ReadDimension()
    {
        var start = _words.Position;
        _matrices.Dimension = _words.TryWord("auto") ? null : _words.ReadCount("variables", InputLimits.Variables);
        if (_matrices.Dimension == 0)
        {
            throw _words.Misplaced(start, "a dimension from 1 up");
        }
    }

    private void ReadOldMatrix()
    {
        var size = _words.AtNumber ? _words.ReadSize(fewestColumns: 1) : throw _words.Unexpected($"'{Opening}'");
        var rows = _words.ReadRows(size);
        RefuseUnsupported();

        // A number is a type only on a line of its own. Anywhere else it is one entry too many.
        var (keyword, startsLine) = (_words.Next, _words.StartsLine);
        var isNumber = _words.AtNumber;
        var type = InputTypes.Named(_words.Word) ?? throw _words.Unexpected($"the type of the {size} matrix");
        _words.Take();
        if (isNumber && !(startsLine && _words.StartsLine))
        {
            throw _words.Misplaced(keyword.Start, $"the type of the {size} matrix");
        }

        var dimension = size.Columns - type.ExtraColumns();
        _matrices.Dimension ??= Math.Max(dimension, 1);
        if (dimension != _matrices.Dimension || (type.IsVector() && size.Rows != 1))
        {
            var columns = _matrices.Dimension.Value + type.ExtraColumns();
            var needed = size with { Rows = type.IsVector() ? 1 : size.Rows, Columns = columns };
            throw Source.Error($"The size is {size}, and {Source.Quote(keyword)} needs {needed} here.", size.Range);
        }

        _matrices.Reserve(type is InputType.Signs or InputType.StrictSigns ? dimension : size.Rows, keyword);
        _items.Add(new(type, keyword, rows));
    }

    private void ReadItem()
    {
        RefuseUnsupported();
        var isNumber = _words.AtNumber;
        var word = _words.Word;
        var keyword = _words.Take();
        if (!isNumber && InputTypes.Named(word) is { } type)
        {
            _items.Add(new(type, keyword, _matrices.Read(type, keyword)));
        }
        else if (word is "constraints" or "hom_constraints")
        {
            ReadConstraints(keyword, isHomogeneous: word == "hom_constraints");
        }
        else if (word is "nonnegative" or "total_degree")
        {
            _shortcuts[word == "nonnegative" ? InputType.Signs : InputType.Grading] = keyword;
        }
        else if (word == "no_pos_orth_def")
        {
            _items.Add(new(InputType.Inequalities, keyword, []));
        }
        else if (InputTypes.IsSetting(word))
        {
            _words.ReadInteger();
        }
        else if (Goals.IsGoal(word) && !_words.AtNumber && _words.Word != "[")
        {
            _goals.Add(word, keyword, Source);
        }
        else
        {
            var advice = isNumber ? "Check the size of the matrix before it." : "Its types are in lower case.";
            throw Source.Error($"{Source.Quote(keyword)} is no input type or goal of Normaliz. {advice}", keyword);
        }
    }

    private void RefuseUnsupported()
    {
        if (InputTypes.ObstacleOf(_words.Word) is { } obstacle)
        {
            throw Source.Error($"{Source.Quote(_words.Next)} is not supported. {obstacle}.", _words.Next);
        }
    }

    private void ReadConstraints(TextRange keyword, bool isHomogeneous)
    {
        var dimension = _matrices.KnownDimension(keyword);
        var size = new TableSize(_words.ReadCount("constraints", InputLimits.Comparisons), dimension, keyword);
        _matrices.Reserve(size.Rows, keyword);
        var isSymbolic = _words.TryWord("symbolic");
        var reader = new ConstraintReader(_words, dimension, isHomogeneous);
        for (var i = 0; i < size.Rows; i++)
        {
            _items.Add(isSymbolic ? reader.ReadSymbolic() : reader.ReadTabular(size, i));
        }
    }
}
