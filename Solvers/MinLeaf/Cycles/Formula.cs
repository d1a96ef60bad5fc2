namespace TreeLab.MinLeaf;

/// <summary>Clauses on their way to a <see cref="ClauseSolver"/>, and the ways to write counts and choices as clauses.</summary>
internal sealed class Formula
{
    public const int True = 0,
        False = 1;

    // Up to this many literals, a count of two, or of one, is spelt out clause by clause.
    public const int FewForTwo = 7;
    private const int FewForOne = 40;

    public int Variables { get; private set; } = 1;

    public List<int[]> Clauses { get; } =
    [
        [True],
    ];

    /// <summary>The clauses that make two of the literals true: one is true in whatever is left when another is taken away.</summary>
    public static IEnumerable<int[]> AtLeastTwo(int[] literals) =>
        literals.Length == 0
            ?
            [
                [],
            ]
            : literals.Select((_, i) => (int[])[.. literals[..i], .. literals[(i + 1)..]]);

    public int NewLiteral() => 2 * Variables++;

    public void Add(params int[] clause) => Clauses.Add(clause);

    /// <summary>Literals of which exactly one is true.</summary>
    public int[] Choice(int count)
    {
        if (count == 1)
            return [True];
        var literals = NewLiterals(count == 2 ? 1 : count);
        if (count == 2)
            return [literals[0], literals[0] ^ 1];
        RequireOne(literals);
        return literals;
    }

    /// <summary>A literal that is true when the chosen one of a <see cref="Choice"/> is in a set, given as bits.</summary>
    public int AnyOf(int[] choice, ulong set)
    {
        int[] inside = [.. choice.Where((_, i) => ((set >> i) & 1) == 1)],
            outside = [.. choice.Except(inside)];
        if (inside.Length == 0 || outside.Length == 0)
            return inside.Length == 0 ? False : True;
        if (inside.Length == 1 || outside.Length == 1)
            return inside.Length == 1 ? inside[0] : outside[0] ^ 1;
        var any = NewLiteral();
        foreach (var (literals, implied) in new[] { (inside, any), (outside, any ^ 1) })
        {
            Add([implied ^ 1, .. literals]);
            foreach (var literal in literals)
                Add(literal ^ 1, implied);
        }

        return any;
    }

    /// <summary>Makes exactly two of the literals true. One that is listed twice counts twice.</summary>
    public void RequireTwo(List<int> all)
    {
        int[] open = [.. all.Where(literal => literal is not (True or False))];
        switch (all.Count(literal => literal == True))
        {
            case 0 when open.Length <= FewForTwo:
                SpellOutTwo(open);
                break;
            case 1:
                RequireOne(open);
                break;
            default:
                CountToTwo(all);
                break;
        }
    }

    /// <summary>
    /// The clauses with each literal replaced by the one that stands for its orbit, without repeats. Variables that are no longer
    /// used are made false.
    /// </summary>
    public IEnumerable<int[]> Folded(int[] orbits) =>
        Clauses
            .Select(clause => (int[])[.. clause.Select(literal => orbits[literal]).Order()])
            .DistinctBy(clause => string.Join(' ', clause))
            .Concat(Enumerable.Range(0, Variables).Where(v => orbits[2 * v] >> 1 != v).Select(v => (int[])[(2 * v) + 1]));

    private void RequireOne(int[] literals)
    {
        Add(literals);
        AllowOne(literals);
    }

    /// <summary>Many literals are laid out in a square, of which only one line and one column may hold a true one.</summary>
    private void AllowOne(int[] literals)
    {
        if (literals.Length <= FewForOne)
        {
            for (var i = 0; i < literals.Length; i++)
            {
                for (var j = 0; j < i; j++)
                    Add(literals[i] ^ 1, literals[j] ^ 1);
            }

            return;
        }

        var side = (int)Math.Ceiling(Math.Sqrt(literals.Length));
        int[] lines = NewLiterals(side),
            columns = NewLiterals(side);
        foreach (var (i, literal) in literals.Index())
        {
            Add(literal ^ 1, lines[i / side]);
            Add(literal ^ 1, columns[i % side]);
        }

        AllowOne(lines);
        AllowOne(columns);
    }

    private int[] NewLiterals(int count) => [.. Enumerable.Range(0, count).Select(_ => NewLiteral())];

    private void SpellOutTwo(int[] literals)
    {
        Clauses.AddRange(AtLeastTwo(literals));
        for (var i = 0; i < literals.Length; i++)
        {
            for (var j = 0; j < i; j++)
            {
                for (var k = 0; k < j; k++)
                    Add(literals[i] ^ 1, literals[j] ^ 1, literals[k] ^ 1);
            }
        }
    }

    /// <summary>After each literal, two new ones say that at least one, and that at least two, of those so far are true.</summary>
    private void CountToTwo(List<int> literals)
    {
        var (one, two) = (False, False);
        foreach (var literal in literals.Where(literal => literal != False))
        {
            var (nextOne, nextTwo) = (NewLiteral(), NewLiteral());
            Add(nextOne, one ^ 1);
            Add(nextOne, literal ^ 1);
            Add(nextOne ^ 1, one, literal);
            Add(nextTwo, two ^ 1);
            Add(nextTwo, one ^ 1, literal ^ 1);
            Add(nextTwo ^ 1, two, literal);
            Add(nextTwo ^ 1, one);
            Add(two ^ 1, literal ^ 1);
            (one, two) = (nextOne, nextTwo);
        }

        Add(two);
    }
}
