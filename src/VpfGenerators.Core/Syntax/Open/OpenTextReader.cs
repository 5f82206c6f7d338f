using System.Globalization;
using System.Text.RegularExpressions;
using VpfGenerators.Syntax.Constraints;
using VpfGenerators.Syntax.Notations;

namespace VpfGenerators.Syntax.Open;

/// <summary>
/// Finds the names of an open text that need numbers, and the mistakes that no numbers would mend. It reads the text,
/// writes in a trial number for each name that the binder asks for, and reads it again.
/// </summary>
/// <example>
/// "x[1..n] % k = 0" asks for n and then for k, and at n = k = 3 shows that a list stands before '%'.
/// </example>
internal sealed class OpenTextReader
{
    /// <summary>Two, since n/3 is plain at 3, and since only two show whether the unknowns vary.</summary>
    private const int Samples = 2;

    private const int MostStarts = 8;

    private static readonly Trial[] UsualTrials = [new(3), new(4)];

    private readonly ProblemText _text;
    private readonly Work _work;
    private readonly List<OpenName> _names = [];
    private readonly List<string> _parameters = [];

    private OpenTextReader(ProblemText text, Work work) => (_text, _work) = (text, work);

    /// <summary>The text must be constraints whose reading ends in a <see cref="Need"/>.</summary>
    /// <exception cref="FaultException">The text is faulty at every value.</exception>
    public static OpenText Read(ProblemText text, Work work) => new OpenTextReader(text, work).Read();

    private OpenText Read()
    {
        var samples = new List<Problem>();
        Fault? firstFault = null;
        void Try(Trial trial)
        {
            try
            {
                samples.Add(ReadAt(trial));
            }
            catch (FaultException exception) when (MayBeMendedByOtherNumbers(exception.Fault))
            {
                firstFault ??= exception.Fault;
            }
        }

        Array.ForEach(UsualTrials, Try);
        foreach (var trial in UnusualTrials().Append(new(1)).TakeWhile(_ => samples.Count == 0))
        {
            Try(trial);
        }

        var sample = samples.FirstOrDefault() ?? throw new FaultException(firstFault!);
        var parsed = ParsedText.Of(sample.Text, _work);
        return new()
        {
            Text = _text,
            Parsed = parsed,
            Names = _names,
            Parameters = [.. _text.Parameters.Intersect(_parameters)],
            Sample = sample,
            UnknownsVary = samples.Count == Samples && !samples[1].Unknowns.Equals(sample.Unknowns),
            Trials = [.. UsualTrials, .. UnusualTrials()],
            Requirements = PlaceRequirements.Of(parsed, _text, _work),
        };
    }

    private static bool MayBeMendedByOtherNumbers(Fault fault) =>
        fault is { IsAboutValue: true, Need: null } or { Kind: FaultKind.InputTooLarge };

    /// <summary>One name at a time is beyond the numbers of the text, as in dice(n − 100, 6), or is negative.</summary>
    private List<Trial> UnusualTrials()
    {
        var usual = UsualTrials[0].Usual;
        var beyond = LargestNumber() + usual;
        var trials = new List<Trial>();
        foreach (var name in _names)
        {
            var mayBeNegative = name.Role is Role.Factor or Role.Divisor;
            BigInteger[] values = mayBeNegative ? [beyond, beyond * beyond, -beyond] : [beyond, beyond * beyond];
            trials.AddRange(values.Select(value => new Trial(usual, name.Name, value)));
        }

        // An index of a table has to lie within it, as the first index does.
        var hasIndex = _names.Exists(name => name.Role == Role.Index);
        trials.AddRange(hasIndex ? StartsOfRanges().Take(MostStarts).Select(start => new Trial(start)) : []);
        return trials;
    }

    private IEnumerable<BigInteger> StartsOfRanges()
    {
        var starts = Regex.Matches(_text.Text, @"\[\s*(-?[0-9]{1,18})\s*\.\.").Cast<Match>();
        return starts.Select(start => BigInteger.Parse(start.Groups[1].Value, CultureInfo.InvariantCulture)).Distinct();
    }

    private BigInteger LargestNumber()
    {
        var texts = $"{_text.Text} {_text.Of} {_text.Weight}";
        var runs = Regex.Matches(texts, $"[0-9]{{1,{InputLimits.Digits.Text()}}}").Cast<Match>();
        var written = runs.Select(run => BigInteger.Parse(run.Value, CultureInfo.InvariantCulture));
        var constants = _text.Constants?.Where(constant => constant.IsBraced).Select(constant => constant.Value ?? 0);
        return written.Concat(constants ?? []).Select(BigInteger.Abs).DefaultIfEmpty().Max();
    }

    private Problem ReadAt(Trial trial)
    {
        var text = WithParameters(_text, _parameters, trial);
        while (true)
        {
            try
            {
                return ProblemReader.ReadInStages(text, _work);
            }
            catch (FaultException exception) when (exception.Fault.Need is not null)
            {
                text = Mend(text, exception.Fault, trial);
            }
        }
    }

    private static ProblemText WithParameters(ProblemText text, IEnumerable<string> parameters, Trial trial)
    {
        var unwritten = parameters.Except(text.Written.Select(number => number.Name));
        return text.With(unwritten.Select(name => (name, trial.ValueOf(name))));
    }

    /// <summary>Writes in parameters if any would help, and otherwise unknowns.</summary>
    private ProblemText Mend(ProblemText text, Fault fault, Trial trial)
    {
        // Of two equal choices the later is taken, as the size in "count * size" is.
        var parameters = fault.Need!.Choices.Reverse()
            .OrderBy(choice => choice.Except(_text.Parameters).Any())
            .Select(choice => choice.Intersect(_text.Parameters).ToList())
            .FirstOrDefault(names => names.Count > 0);
        if (parameters is null)
        {
            return MendByUnknowns(text, fault, trial);
        }

        Note(parameters, fault);
        _parameters.AddRange(parameters);
        return WithParameters(text, parameters, trial);
    }

    /// <summary>An unknown needs a short range, except that a reading may be able to sum over all lengths.</summary>
    private ProblemText MendByUnknowns(ProblemText text, Fault fault, Trial trial)
    {
        var (role, choices) = fault.Need!;
        ValueList<string>? ShortChoice(Outline outline) =>
            choices.FirstOrDefault(choice => choice.All(name => outline.ValuesOf(name) is not null));

        var outline = new Outline(text, _work);
        if (ShortChoice(outline) is null && role is Role.Length or Role.Index or Role.Operand)
        {
            // In "size in 1..most" the range is short once the parameters are numbers. Any length may be easier then.
            var atPoint = WithParameters(text, _text.Parameters, trial);
            if (new Outline(atPoint, _work) is var narrower
                && (role == Role.Length || ShortChoice(narrower) is not null))
            {
                _parameters.AddRange(_text.Parameters.Except(_text.Written.Select(number => number.Name)));
                (text, outline) = (atPoint, narrower);
            }
        }

        var chosen = ShortChoice(outline) ?? (role == Role.Length && choices.Count > 0 ? choices[0] : null);
        BigInteger NearestValue(string name) => (outline.ValuesOf(name) ?? [])
            .OrderBy(value => BigInteger.Abs(value - trial.ValueOf(name)))
            .DefaultIfEmpty(trial.ValueOf(name))
            .First();

        Note(chosen ?? throw new FaultException(fault), fault, hasShortRange: ShortChoice(outline) is not null);
        return text.With(chosen.Select(name => (name, NearestValue(name))));
    }

    private void Note(IEnumerable<string> names, Fault cause, bool hasShortRange = false)
    {
        var added = names.Except(_names.Select(known => known.Name)).ToList();
        _names.AddRange(added.Select(name =>
            new OpenName(name, !_text.Parameters.Contains(name), cause) { HasShortRange = hasShortRange }));
    }
}
