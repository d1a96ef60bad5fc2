using System.Globalization;
using System.Text.RegularExpressions;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>One block of numbers in a Fortran format such as (16I5) or (1P3D24.15), whose fields may touch.</summary>
internal sealed partial class FortranFields
{
    // A punched card may end in its sequence number.
    private const int CardWidth = 80;

    private readonly RowReader rows;
    private readonly string what;
    private readonly int perLine,
        width,
        decimals,
        scale;
    private readonly Queue<string> fields = [];
    private long left;

    public FortranFields(RowReader rows, string format, int formatLine, long count, string what)
    {
        (this.rows, this.what, left) = (rows, what, count);
        var match = Descriptor().Match(format.Replace(" ", ""));
        if (!match.Success)
        {
            throw rows.Source.Error(
                formatLine,
                $"the format of the {what} is {TextSource.Quote(format)}",
                "Use one such as (16I5) or (4E20.12)"
            );
        }

        int Part(string name, int usual) =>
            match.Groups[name].Success ? int.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture) : usual;
        (perLine, width, scale) = (Part("repeat", 1), Part("width", 0) + Part("gap", 0), Part("scale", 0));
        decimals = match.Groups["letter"].Value is "I" or "i" ? 0 : Part("decimals", 0);
    }

    public int Line => rows.Line;

    public long NextWhole() =>
        Next() is var field && long.TryParse(field, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw NotANumber(field);

    public double NextReal()
    {
        var field = Next();
        var match = Real().Match(field);
        if (!match.Success)
            throw NotANumber(field);

        // As in Fortran: without a point the last digits are decimals, and the scale factor applies only without an exponent.
        var (digits, exponent) = (match.Groups["digits"].Value, match.Groups["exponent"]);
        var power = exponent.Success ? int.Parse(exponent.Value, CultureInfo.InvariantCulture) : -scale;
        if (!digits.Contains('.'))
            power -= decimals;
        var value = double.Parse(Invariant($"{digits}e{power}"), CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? value : throw NotANumber(field);
    }

    [GeneratedRegex(
        @"^\(((?<scale>-?[0-9]{1,2})P,?)?(?<repeat>[1-9][0-9]{0,2})?\(?((?<gap>[0-9])X,)?((?<scale>-?[0-9]{1,2})P,?)?"
            + @"(?<letter>I|ES?|D|F|G)(?<width>[1-9][0-9]?)(\.(?<decimals>[0-9]{1,2})(E[0-9])?)?\)?\)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Descriptor();

    [GeneratedRegex(@"^(?<digits>[-+]?([0-9]+(\.[0-9]*)?|\.[0-9]+))(([EDQedq]|(?=[-+]))(?<exponent>[-+]?[0-9]{1,4}))?$")]
    private static partial Regex Real();

    private string Next()
    {
        if (fields.Count == 0)
            ReadLine();
        left--;
        return fields.Dequeue();
    }

    private void ReadLine()
    {
        if (!rows.Next())
            throw rows.CutOff(Invariant($"before the last {left} {what}"));
        var expected = (int)Math.Min(perLine, left);
        var line = Encodings.DecodeLeniently(rows.Lines.Current).TrimEnd();

        // Blanks between all the fields settle it, even if an editor has moved them out of their columns.
        var apart = rows.Count == expected;
        var isShort = !rows.Lines.IsTerminated
            ? rows.Lines.Current.Length < expected * width
            : !apart && line.Length <= (expected - 1) * width;
        if (isShort || (!apart && line.Length > perLine * width && line.Length != CardWidth))
        {
            throw rows.Error(
                Invariant($"the line does not hold {expected} {what} of {width} characters each"),
                "Check the format in the header, or copy the file again if it is cut off"
            );
        }

        for (var i = 0; i < expected; i++)
        {
            fields.Enqueue(
                apart ? Encodings.DecodeLeniently(rows[i]) : line[(i * width)..Math.Min((i + 1) * width, line.Length)].Trim()
            );
        }
    }

    private InputException NotANumber(string field) =>
        rows.Error(
            $"{TextSource.Quote(field)} among the {what} is not a finite number",
            "Correct it, or check the format in the header"
        );
}
