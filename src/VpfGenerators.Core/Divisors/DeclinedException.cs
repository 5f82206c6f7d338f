namespace VpfGenerators.Divisors;

/// <summary>
/// No formula in quotients and remainders was found, so the text must be counted anew for each value of its factors
/// and divisors. It says nothing on whether the text is right.
/// </summary>
/// <param name="reason">A clause such as "two unknowns have different factors in one comparison".</param>
internal sealed class DeclinedException(string reason) : Exception(reason)
{
    public static void Unless(bool canGoOn, string reason)
    {
        if (!canGoOn)
        {
            throw new DeclinedException(reason);
        }
    }
}
