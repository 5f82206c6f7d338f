using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Routines;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp;

/// <summary>Prints a <see cref="TermPath"/> as the body of a method.</summary>
/// <param name="helper">Receives the methods.</param>
/// <param name="terms">Stores the terms.</param>
/// <param name="path">What to call.</param>
/// <param name="isNonnegative">Whether the value is a count.</param>
internal sealed class TermPathPrinter(HelperClass helper, TermPrinter terms, TermPath path, bool isNonnegative)
{
    /// <summary>Only the helper class can reach the terms, so a method outside it passes the call on.</summary>
    public void WriteBody(CallSite site, string stem)
    {
        if (site.Qualifier.Length == 0)
        {
            WriteCall(site);
            return;
        }

        var name = helper.Methods.Fresh(stem);
        site.Forward(name);
        var parameters = site.Arguments.Select(argument => argument.Name).Append(site.OutCount).OfType<string>();
        var inside = site with { Writer = helper.Methods.NewMethod([.. parameters]), Qualifier = "" };
        using (inside.Writer.Block(inside.Header(name)))
        {
            WriteCall(inside);
        }
    }

    private static string Widened(Argument argument) =>
        argument.As(argument.Type.IsWithin(long.MaxValue, ignoreNegatives: true) ? IntegerType.Long : IntegerType.Big);

    private void WriteCall(CallSite site)
    {
        var table = terms.TableOf(path.Sum);
        var arguments = site.Arguments.Select(Widened);
        var call = site.Writer.Declare(terms.CallType, "call", terms.Call(arguments, path.Changes));
        if (site.Result.IsBig)
        {
            site.Return($"{table}.Count({call})");
            return;
        }

        var type = site.Result.Bits < IntegerType.Long.Bits ? IntegerType.Long : site.Result;
        var (low, high) = (site.Writer.Fresh("low"), site.Writer.Fresh("high"));
        var shape = $"wordCount: {(type.IsWide ? "2" : "1")}, isSigned: {(type.IsSigned ? "true" : "false")}";
        var fits = $"{table}.TryCount({call}, {shape}, out ulong {low}, out ulong {high})";
        site.OverflowUnless(fits, isNonnegative, helper.Support);
        var value = type.IsWide ? $"new {type.Name}({high}, {low})" : $"unchecked(({type.Name}){low})";
        site.Return(new(value, type.Name), type.Range, isNonnegative, helper.Support);
    }
}
