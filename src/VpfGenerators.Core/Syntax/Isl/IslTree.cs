namespace VpfGenerators.Syntax.Isl;

/// <summary>"[n] -> { …; … }": the parameters, and the parts of the union.</summary>
internal sealed record IslSet(List<IslToken> Parameters, List<IslPart> Parts);

/// <summary>"S[i, j] : …", or "[i] -> [j] : …" with a domain.</summary>
internal sealed record IslPart(IslTuple? Domain, IslTuple Tuple, IslCondition? Condition, TextRange Range);

/// <summary>A tuple, with any tuples in it flattened.</summary>
/// <param name="Space">Its names and its nesting, as in "S[,]". Points of different spaces are different.</param>
/// <param name="Coordinates">From left to right.</param>
internal sealed record IslTuple(string Space, List<IslCoordinate> Coordinates);

/// <summary>"i", "2i + 1", "j = 2i", "0:n" or "i = 0:n". A single value is both of its bounds.</summary>
internal sealed record IslCoordinate(IslToken? Name, IslValue? Low, IslValue? High, TextRange Range);

internal abstract record IslCondition(TextRange Range);

/// <summary>"and" or "or". Without parts, they are "true" and "false".</summary>
internal sealed record IslJunction(bool NeedsAll, List<IslCondition> Parts, TextRange Range) : IslCondition(Range);

internal sealed record IslNegation(IslCondition Operand, TextRange Range) : IslCondition(Range);

/// <summary>"exists (a, b = floor(i/2) : …)". Each of the hidden coordinates has a name.</summary>
internal sealed record IslExists(List<IslCoordinate> Hidden, IslCondition Body, TextRange Range) : IslCondition(Range);

/// <summary>"0 &lt;= i, j &lt; n": lists of values, with a relation between each and the next.</summary>
internal sealed record IslChain(List<List<IslValue>> Lists, List<IslToken> Relations, TextRange Range)
    : IslCondition(Range);

internal abstract record IslValue(TextRange Range);

internal sealed record IslNumber(BigInteger Value, TextRange Range) : IslValue(Range);

internal sealed record IslName(string Name, TextRange Range) : IslValue(Range);

/// <summary>A value, and what is done to it from left to right. So a tree is only as deep as its brackets.</summary>
internal sealed record IslSteps(IslValue First, List<IslStep> Steps, TextRange Range) : IslValue(Range);

/// <param name="Operation">One of +, -, *, /, //, ^ and mod.</param>
/// <param name="Operand">What stands after it.</param>
internal sealed record IslStep(string Operation, IslValue Operand);

/// <summary>min, max, floor or ceil.</summary>
internal sealed record IslCall(string Function, List<IslValue> Arguments, TextRange Range) : IslValue(Range);
