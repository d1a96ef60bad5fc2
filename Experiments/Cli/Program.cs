using System.Text;
using TreeLab.Cli;
using TreeLab.Core;

using var interrupt = new Interruption();
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var output = new StreamWriter(StandardOutput.Reserve(), Console.OutputEncoding, bufferSize: 1 << 16) { AutoFlush = true };
var terminal = new Terminal(output, Console.Error, interrupt.Token) { IsInteractive = !Console.IsErrorRedirected };
return interrupt.Finish(CommandLine.Run(args, terminal));
