using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

internal sealed class CountCommand(Terminal terminal)
    : ValueCommand("count", "Print the number of solutions for given arguments", terminal, takesModulus: true);
