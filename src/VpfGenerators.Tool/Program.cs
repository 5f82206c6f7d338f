using VpfGenerators.Tool.Commands;
using VpfGenerators.Tool.Reporting;

return await Vpf.RunAsync(args, Terminal.OfProcess(), CancellationToken.None);
