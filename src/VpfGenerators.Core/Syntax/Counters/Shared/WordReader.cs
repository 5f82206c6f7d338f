using VpfGenerators.Arithmetic;

namespace VpfGenerators.Syntax.Counters.Shared;

/// <summary>
/// Goes through a file of numbers and keywords, with any spaces, line breaks and comments between them. It always
/// stands at the start of the next word.
/// </summary>
internal sealed class WordReader
{
    private readonly CommentRule _comments;
    private readonly string _punctuation;
    private int _previousEnd;

    /// <param name="source">The file.</param>
    /// <param name="comments">What is skipped.</param>
    /// <param name="punctuation">Characters that end a word, and are words of their own.</param>
    public WordReader(Source source, CommentRule comments, string punctuation = "")
    {
        (Source, _comments, _punctuation) = (source, comments, punctuation);
        MoveTo(0);
        StartsLine = true;
    }

    public Source Source { get; }

    /// <summary>Whether 0.5 and 1e3 are numbers. Where they are not, 1.500 may be meant as 1500.</summary>
    public bool TakesDecimals { get; set; }

    public int Position { get; private set; }

    /// <summary>Whether the next word is the first of its line, or there is none.</summary>
    public bool StartsLine { get; private set; }

    public bool AtEnd => Position >= Source.Length;

    public bool AtNumber => NumberLiteral.StartsAt(Source, Position + (Source[Position] is '+' or '-' ? 1 : 0));

    /// <summary>Whether the next word is nothing but digits.</summary>
    public bool AtDigits => !AtEnd && Word.All(character => character is >= '0' and <= '9');

    /// <summary>The next word. At the end it is empty, and lies just after the last one.</summary>
    public TextRange Next
    {
        get
        {
            if (AtEnd)
            {
                return Source.Range(_previousEnd, _previousEnd);
            }

            var end = Position + 1;
            while (!IsPunctuation(Position) && !EndsWord(end))
            {
                end++;
            }

            return Source.Range(Position, end);
        }
    }

    /// <summary>The next word, with the plain form of each character.</summary>
    public string Word => new([.. Source.Slice(Next).Select(Source.Plain)]);

    /// <summary>From a position to the end of what was read last.</summary>
    public TextRange Since(int start) => Source.Range(Math.Min(start, _previousEnd), _previousEnd);

    public TextRange Take()
    {
        var word = Next;
        MoveTo(AtEnd ? _previousEnd : word.End());
        return word;
    }

    public bool TryWord(string word)
    {
        var isNext = Source.Has(Position, word) && EndsWord(Position + word.Length);
        return isNext && TrySign(word);
    }

    /// <summary>Takes some characters, whatever follows them.</summary>
    public bool TrySign(string sign)
    {
        if (!Source.Has(Position, sign))
        {
            return false;
        }

        MoveTo(Position + sign.Length);
        return true;
    }

    public void Expect(string sign)
    {
        if (!TrySign(sign))
        {
            throw Unexpected($"'{sign}'");
        }
    }

    /// <summary>Skips the next word and the rest of its line.</summary>
    public void SkipLine() => MoveTo(Source.Find('\n', Position));

    /// <summary>
    /// Throws if the next word, which is about to be skipped, may be something that matters with a space or a sign in
    /// another encoding beside it.
    /// </summary>
    /// <param name="matters">Is asked about what stands between the unreadable bytes.</param>
    public void RefuseUnreadable(Func<string, bool> matters)
    {
        var word = Word;
        var pieces = word.Split([Source.Unreadable], StringSplitOptions.RemoveEmptyEntries);
        if (word.Contains(Source.Unreadable) && pieces.Any(matters))
        {
            throw Source.Error($"{Source.Quote(Next)} cannot be read.", Next);
        }
    }

    /// <summary>The error for a next word that is not what the format has there.</summary>
    public FaultException Unexpected(string expected, string advice = "")
    {
        var finding = AtEnd ? "The text ends" : $"{Source.Quote(Next)} stands";
        return Source.Error($"{finding} where {expected} belongs. {advice}".TrimEnd(), Next);
    }

    /// <summary>An integer or a fraction, with its sign, as a word of its own.</summary>
    public Rational ReadNumber(string what = "a number")
    {
        var word = Next;
        var value = AtNumber ? ReadFactor() : throw Unexpected(what);
        if (!EndsWord(_previousEnd) && !Source.Has(_previousEnd, ".."))
        {
            throw Source.Error($"{Source.Quote(word)} is not a number. Put spaces, and no commas, between two.", word);
        }

        return value;
    }

    /// <summary>The number that starts here, whatever follows it, as in 1/3x.</summary>
    public Rational ReadFactor()
    {
        var (start, end) = (Position, Position);
        var isNegative = Source[end] == '-';
        end += Source[end] is '+' or '-' ? 1 : 0;
        var value = NumberLiteral.Read(Source, ref end);
        if (Source[end] == '/' && Source.IsDigit(end + 1))
        {
            end++;
            var denominator = NumberLiteral.Read(Source, ref end);
            value = denominator.Sign != 0
                ? InputLimits.Checked(value / denominator, Source.Range(start, end))
                : throw Source.Error("The denominator is zero.", Source.Range(start, end));
        }

        var range = Source.Range(start, end);
        if (!TakesDecimals && Enumerable.Range(start, range.Length).Any(i => Source[i] is '.' or 'e' or 'E'))
        {
            throw Source.Error($"This format has no decimals such as {Source.Quote(range)}. Write all digits.", range);
        }

        MoveTo(end);
        return isNegative ? -value : value;
    }

    public BigInteger ReadInteger(string what = "an integer")
    {
        var start = Position;
        var value = ReadNumber(what);
        return value.IsInteger ? value.Numerator : throw Misplaced(start, what);
    }

    /// <summary>A declared size, which is checked before anything is made of that size.</summary>
    /// <param name="things">What is counted, such as "rows".</param>
    /// <param name="limit">The most that there may be.</param>
    public int ReadCount(string things, int limit)
    {
        var (start, what) = (Position, $"the number of {things}");
        var count = ReadInteger(what);
        InputLimits.Check((long)InputLimits.Capped(BigInteger.Abs(count)), limit, things, Since(start));
        return Source.IsDigit(start) ? (int)count : throw Misplaced(start, what);
    }

    /// <summary>One of the numbers from 1 to a count, as an index from 0.</summary>
    public int ReadIndex(string thing, int count)
    {
        var (start, what) = (Position, $"the number of a {thing}, from 1 to {count.Text()},");
        var number = ReadInteger(what);
        return number >= 1 && number <= count ? (int)number - 1 : throw Misplaced(start, what);
    }

    /// <summary>The error for what was read last, which is not what the format has there.</summary>
    public FaultException Misplaced(int start, string expected) =>
        Source.Error($"{Source.Quote(Since(start))} stands where {expected} belongs.", Since(start));

    private bool IsPunctuation(int index) => _punctuation.Contains(Source[index]);

    private bool EndsWord(int index) =>
        index >= Source.Length || Source[index] is ' ' or '\n' || IsPunctuation(index)
        || _comments(Source, index) > index;

    private void MoveTo(int end)
    {
        (_previousEnd, Position, StartsLine) = (end, end, false);
        while (!AtEnd)
        {
            StartsLine |= Source[Position] == '\n';
            var next = Source[Position] is ' ' or '\n' ? Position + 1 : _comments(Source, Position);
            if (next == Position)
            {
                return;
            }

            Position = next;
        }

        StartsLine = true;
    }
}
