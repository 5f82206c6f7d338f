namespace VpfGenerators.Benchmarks.Reporting;

/// <summary>Measurements as text, with three significant digits.</summary>
internal static class Figures
{
    /// <summary>The cell for what does not apply.</summary>
    public const string None = "–";

    public static string Time(double seconds) => seconds switch
    {
        < 1e-6 => $"{Number(seconds * 1e9)} ns",
        < 1e-3 => $"{Number(seconds * 1e6)} µs",
        < 1 => $"{Number(seconds * 1e3)} ms",
        _ => $"{Number(seconds)} s",
    };

    public static string Time(Cost cost) => Time(cost.Seconds);

    public static string Time(Execution? peer) => peer switch
    {
        null => None,
        { Succeeded: true } => Time(peer.Seconds),
        { WasStopped: true } => $"> {peer.Seconds} s",
        _ => "fails",
    };

    public static string Size(double bytes) => bytes switch
    {
        < 1e3 => $"{bytes:0} B",
        < 1e6 => $"{Number(bytes / 1e3)} kB",
        < 1e9 => $"{Number(bytes / 1e6)} MB",
        _ => $"{Number(bytes / 1e9)} GB",
    };

    public static string Ratio(double ratio) => $"{Number(ratio)}×";

    /// <summary>How many times faster we are than a peer. Where it was stopped, that is a lower bound.</summary>
    public static string Speedup(Execution? peer, Cost ours) => peer switch
    {
        { Succeeded: true } => Ratio(peer.Seconds / ours.Seconds),
        { WasStopped: true } => $"> {Ratio(peer.Seconds / ours.Seconds)}",
        _ => None,
    };

    public static string PowerOfTen(int exponent) =>
        "10" + string.Concat($"{exponent}".Select(digit => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0']));

    private static string Number(double value) => value switch
    {
        < 10 => $"{value:0.00}",
        < 100 => $"{value:0.0}",
        _ => $"{double.Parse($"{value:e2}", null):#,0}",
    };
}
