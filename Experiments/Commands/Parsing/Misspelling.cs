using System.CommandLine;
using System.CommandLine.Parsing;
using TreeLab.Core;

namespace TreeLab.Cli;

/// <summary>
/// Finds a misspelt command or flag, which the parser would report only through the errors that follow from it.
/// </summary>
internal static class Misspelling
{
    public static string? In(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (parsed.Errors.Count == 0 && parsed.Action != command.Action)
            return null;
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [[not '-', ..] word, ..])
            return InputException.Unknown("command", word, command.Subcommands.Select(known => known.Name)).Message;

        // An unknown flag passes for an argument while the command still lacks one.
        var escaped = parsed.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Select(token => token.Value);
        var flag = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens.Select(token => token.Value))
            .Where(text => !Path.Exists(text))
            .Concat(parsed.UnmatchedTokens)
            .Except(escaped)
            .FirstOrDefault(text => text is ['-', '-', _, ..] or ['-', >= 'a' and <= 'z', ..])
            ?.Split('=')[0];
        var flags = command.Options.Where(option => !option.Hidden).Select(option => option.Name).Append("--help");
        return flag is null ? null : InputException.Unknown("flag", flag, flags).Message;
    }
}
