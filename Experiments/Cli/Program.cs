using System.Text;
using TreeLab.Cli;

using var interrupt = new Interruption();
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var output = new StreamWriter(Console.OpenStandardOutput(), Console.OutputEncoding, bufferSize: 1 << 16)
{
    AutoFlush = true,
};
return CommandLine.Run(args, new Terminal(output, Console.Error, interrupt.Token) { IsInteractive = !Console.IsErrorRedirected });
