using System.Globalization;
using System.Text;

namespace VpfGenerators.Printing;

/// <summary>
/// Spells names for math mode, so that pdflatex and KaTeX both take them with no package for fonts. A letter with a
/// number gets a subscript. Any other name is set as text, so that none of it can act as a command.
/// </summary>
/// <example>λ_1 is \lambda_{1}, max_len is \textit{max\_len}, and Δx is {\Delta\textit{x}}.</example>
/// <param name="names">Those that appear together, and so must look different.</param>
internal sealed class LatexNames(IReadOnlyList<string> names)
{
    private const string MathLetters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩςϑϕϖϱϵℓ";

    /// <summary>These Greek letters have no command, since they look like the Latin ones below.</summary>
    private const string LookAlikes = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", LatinTwins = "ABEZHIKMNOPTYXo";

    /// <summary>The letters from À to ž that LaTeX's default font encoding lacks, and two signs among them.</summary>
    private const string MissingLetters = "ÐÞðþ×÷ĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų";

    private const string Subscripts = "₀₁₂₃₄₅₆₇₈₉";

    private static readonly string[] MathCommands =
        ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon " +
        "varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega " +
        "varsigma vartheta phi varpi varrho epsilon ell").Split(' ');

    private readonly Dictionary<string, string> _spellings = [];

    public static bool IsLatinLetterWithIndex(string name) => IsLatin(name[0]) && IndexOf(name) is not null;

    public string Of(string name)
    {
        if (!_spellings.TryGetValue(name, out var spelling))
        {
            _spellings[name] = spelling = WithSubscript(name) ?? AsText(name);
        }

        return spelling;
    }

    /// <summary>The digits after the first character, as in x1, x_1 and x₁; null if anything else is there.</summary>
    private static string? IndexOf(string name)
    {
        var index = name.Length > 2 && name[1] == '_' ? name.Substring(2) : name.Substring(1);
        var digits = string.Concat(index.Select(c => Subscripts.Contains(c) ? (char)('0' + c - Subscripts[0]) : c));
        return digits.All(digit => digit is >= '0' and <= '9') ? digits : null;
    }

    private static bool IsLatin(char letter) => letter is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z');

    /// <summary>Null for a character that is no such letter.</summary>
    private static string? MathLetter(char character)
    {
        if (MathLetters.Contains(character))
        {
            return @"\" + MathCommands[MathLetters.IndexOf(character)];
        }

        return LookAlikes.Contains(character) ? $@"\mathrm{{{LatinTwins[LookAlikes.IndexOf(character)]}}}" : null;
    }

    /// <summary>Runs of text between the letters that only math mode has.</summary>
    private static string AsText(string name)
    {
        var pieces = new List<string>();
        var run = new StringBuilder();
        void EndRun()
        {
            pieces.AddRange(run.Length > 0 ? [$@"\textit{{{run}}}"] : []);
            run.Clear();
        }

        for (var i = 0; i < name.Length; i += char.IsSurrogatePair(name, i) ? 2 : 1)
        {
            if (MathLetter(name[i]) is { } letter)
            {
                EndRun();
                pieces.Add(letter);
            }
            else
            {
                run.Append(Escape(name[i]) ?? CodePoint(name, i));
            }
        }

        EndRun();
        return pieces is [var only] ? only : $"{{{string.Concat(pieces)}}}";
    }

    /// <summary>Null for a character that pdflatex cannot set.</summary>
    private static string? Escape(char character) => character switch
    {
        '#' or '$' or '%' or '&' or '_' or '{' or '}' => @"\" + character,
        '\\' => @"\textbackslash{}",
        '^' => @"\textasciicircum{}",
        '~' => @"\textasciitilde{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        <= '~' => character.ToString(),
        >= 'À' and <= 'ž' when !MissingLetters.Contains(character) => character.ToString(),
        _ => null,
    };

    private static string CodePoint(string name, int position)
    {
        var code = char.IsSurrogatePair(name, position) ? char.ConvertToUtf32(name, position) : name[position];
        return $"[U+{code.ToString("X4", CultureInfo.InvariantCulture)}]";
    }

    /// <summary>Of x1, x_1 and x₁ together, only x1 gets the subscript.</summary>
    private string? WithSubscript(string name)
    {
        var letter = IsLatin(name[0]) ? name.Substring(0, 1) : MathLetter(name[0]);
        if (letter is null || IndexOf(name) is not { } index)
        {
            return null;
        }

        var hasTwin = names.Any(other => other != name && other[0] == name[0] && IndexOf(other) == index);
        if (hasTwin && name.Substring(1) != index)
        {
            return null;
        }

        return index.Length == 0 ? letter : $"{letter}_{{{index}}}";
    }
}
