using System.Text;
using VpfGenerators.Tool.Commands;
using VpfGenerators.Tool.Reporting;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var terminal = new Terminal(Console.OpenStandardInput(), Console.Out, Console.Error, Console.IsErrorRedirected ? null : Console.WindowWidth);
return await Vpf.RunAsync(args, terminal, CancellationToken.None);
