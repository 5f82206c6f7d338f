using System.Linq.Expressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VpfGenerators.Benchmarks.Peers;

/// <summary>
/// barvinok's formula compiled over <see cref="BigInteger"/>, as a careful port would be: one method per chamber, the
/// constants parsed beforehand, and each floor computed once. Its C text, "condition ? count : … : 0", also parses as
/// C#.
/// </summary>
internal sealed class BigIntegerFormula
{
    private readonly List<(Func<BigInteger[], bool> Holds, Lazy<Func<BigInteger[], BigInteger>> Count)> _pieces = [];

    public BigIntegerFormula(string expression, int arity)
    {
        var rest = SyntaxFactory.ParseExpression(expression);
        while (rest is ConditionalExpressionSyntax piece)
        {
            _pieces.Add((new Translation(arity).Compile<bool>(piece.Condition), Later(piece.WhenTrue)));
            rest = piece.WhenFalse;
        }

        _pieces.Add((_ => true, Later(rest)));

        Lazy<Func<BigInteger[],
        BigInteger>> Later(ExpressionSyntax count) => new(() => new Translation(arity).Compile<BigInteger>(count));
    }

    public BigInteger Evaluate(BigInteger[] arguments)
    {
        var index = 0;
        while (!_pieces[index].Holds(arguments))
        {
            index++;
        }

        return _pieces[index].Count.Value(arguments);
    }

    public Sweep<BigInteger> Sweeping(Arguments arguments)
    {
        var points = arguments.Points.ToArray();
        return Sweep.Of<BigInteger>(
            (_, results) =>
            {
                for (var i = 0; i < results.Length; i++)
                {
                    results[i] = Evaluate(points[i]);
                }
            },
            arguments);
    }

    private static BigInteger Floor(BigInteger n, BigInteger d) => n.Sign < 0 ? (n - d + 1) / d : n / d;

    private sealed class Translation(int arity)
    {
        private readonly ParameterExpression _arguments = Expression.Parameter(typeof(BigInteger[]));
        private readonly Dictionary<string, ParameterExpression> _variables = [];
        private readonly List<Expression> _assignments = [];

        public Func<BigInteger[], T> Compile<T>(ExpressionSyntax syntax)
        {
            for (var k = 0; k < arity; k++)
            {
                Define($"p{k}", Expression.ArrayIndex(_arguments, Expression.Constant(k)));
            }

            var value = Translate(syntax);
            return Expression.Lambda<Func<BigInteger[],
            T>>(Expression.Block(_variables.Values, [.. _assignments, value]), _arguments).Compile();
        }

        private Expression Translate(ExpressionSyntax syntax) => syntax switch
        {
            ParenthesizedExpressionSyntax parentheses => Translate(parentheses.Expression),
            LiteralExpressionSyntax literal => Expression.Constant(BigInteger.Parse(literal.Token.Text, null)),
            PrefixUnaryExpressionSyntax { OperatorToken.Text: "-" } negation =>
                Expression.Negate(Translate(negation.Operand)),
            BinaryExpressionSyntax binary =>
                Expression.MakeBinary(
                    Operation(binary.OperatorToken.Text), Translate(binary.Left), Translate(binary.Right)),
            _ when _variables.TryGetValue(syntax.ToString(), out var variable) => variable,
            InvocationExpressionSyntax { ArgumentList.Arguments: [var n, var d] } floor => Define(
                floor.ToString(), Expression.Call(
                    typeof(BigIntegerFormula), nameof(Floor), null, Translate(n.Expression), Translate(d.Expression))),
            _ => throw new BenchmarkException($"barvinok's formula holds the unknown expression {syntax}."),
        };

        private ParameterExpression Define(string text, Expression value)
        {
            var variable = _variables[text] = Expression.Variable(typeof(BigInteger));
            _assignments.Add(Expression.Assign(variable, value));
            return variable;
        }

        private static ExpressionType Operation(string symbol) => symbol switch
        {
            "+" => ExpressionType.Add,
            "-" => ExpressionType.Subtract,
            "*" => ExpressionType.Multiply,
            "/" => ExpressionType.Divide,
            "%" => ExpressionType.Modulo,
            "==" => ExpressionType.Equal,
            ">=" => ExpressionType.GreaterThanOrEqual,
            "&&" => ExpressionType.AndAlso,
            "||" => ExpressionType.OrElse,
            _ => throw new BenchmarkException($"barvinok's formula holds the unknown operator {symbol}."),
        };
    }
}
