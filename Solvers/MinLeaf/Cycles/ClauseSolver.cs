using System.Runtime.InteropServices;

namespace TreeLab.MinLeaf;

/// <summary>
/// A small clause-learning SAT solver that takes new clauses between solutions and keeps all that it has learnt, which CP-SAT
/// cannot. Literals are those of <see cref="Propagator"/>. It only ever finds trees: no bound rests on it.
/// </summary>
internal sealed class ClauseSolver(int variables, ShortCycles cycles)
{
    private const int RestartUnit = 100;

    // A clause's mark is the number of decision levels over which it was learnt, or this if it is kept for good.
    private const int ForGood = 0;
    private const int FewLevels = 2;
    private const int DeepestImplication = 30;
    private readonly Propagator state = new(variables, cycles);
    private readonly VariableOrder order = new(variables);
    private readonly bool[] lastValue = new bool[variables];
    private readonly Seen[] seen = new Seen[variables];
    private readonly long[] levelSeenAt = new long[variables + 1];
    private readonly List<int> learning = [],
        touched = [];
    private long conflicts,
        nextRestart = RestartUnit,
        analysisWork;
    private int learnt,
        mostLearnt = 8000;

    // The pair that steps through Luby's sequence 1, 1, 2, 1, 1, 2, 4, ...
    private (int Count, int Length) luby = (1, 1);

    // What is known of a variable while a clause is learnt: that the clause has it or implies it, or that it does not.
    private enum Seen : byte
    {
        No,
        Implied,
        NotImplied,
    }

    public bool IsUnsatisfiable { get; private set; }

    public long Work => state.Work + (analysisWork / 4);

    /// <summary>The memory that the clauses take, in literals.</summary>
    public int Size => state.Size;

    /// <summary>Whether a literal is true in the solution just found.</summary>
    public bool this[int literal] => lastValue[literal >> 1] == ((literal & 1) == 0);

    /// <summary>Forgets which values were last chosen, to get out of a rut.</summary>
    public void ForgetValues()
    {
        Backtrack(0);
        Array.Clear(lastValue);
    }

    public void Add(ReadOnlySpan<int> literals)
    {
        Backtrack(0);
        learning.Clear();
        foreach (var literal in literals)
        {
            if (state.Value(literal) > 0)
                return;
            if (state.Value(literal) == 0)
                learning.Add(literal);
        }

        learning.Sort();
        var count = 0;
        for (var i = 0; i < learning.Count; i++)
        {
            if (count > 0 && learning[count - 1] == (learning[i] ^ 1))
                return;
            if (count == 0 || learning[count - 1] != learning[i])
                learning[count++] = learning[i];
        }

        if (count == 0)
            IsUnsatisfiable = true;
        else if (count == 1)
            state.Assign(learning[0], Propagator.None);
        else
            state.Add(CollectionsMarshal.AsSpan(learning)[..count], ForGood);
    }

    /// <summary>Searches on until it has a solution, or <see cref="Work"/> reaches a limit.</summary>
    public bool Solve(long workLimit, Deadline deadline)
    {
        for (var before = Work; !IsUnsatisfiable && Work < workLimit && !deadline.PassedAfter(4 * (int)(Work - before));)
        {
            before = Work;
            if (state.Propagate() is var conflict and not Propagator.None)
            {
                Learn(conflict);
            }
            else if (conflicts >= nextRestart)
            {
                Restart();
            }
            else if (!Decide())
            {
                foreach (var literal in state.Trail)
                    Remember(literal);
                Backtrack(0);
                return true;
            }
        }

        return false;
    }

    private void Remember(int literal) => lastValue[literal >> 1] = (literal & 1) == 0;

    private bool Decide()
    {
        while (order.TryPop(out var variable))
        {
            if (state.Value(2 * variable) != 0)
                continue;
            state.Decide((2 * variable) + (lastValue[variable] ? 0 : 1));
            return true;
        }

        return false;
    }

    private void Learn(int conflict)
    {
        if (IsUnsatisfiable = state.Level == 0)
            return;
        conflicts++;
        Analyse(conflict);
        var clause = Shorten();
        var levels = 0;
        for (var i = 1; i < clause.Length; i++)
        {
            var level = state.LevelOf[clause[i] >> 1];
            levels += levelSeenAt[level] == conflicts ? 0 : 1;
            levelSeenAt[level] = conflicts;
            if (level > state.LevelOf[clause[1] >> 1])
                (clause[1], clause[i]) = (clause[i], clause[1]);
        }

        Backtrack(clause.Length > 1 ? state.LevelOf[clause[1] >> 1] : 0);
        learnt += levels > FewLevels ? 1 : 0;
        state.Assign(clause[0], clause.Length > 1 ? state.Add(clause, levels > FewLevels ? levels : ForGood) : Propagator.None);
        order.Age();
    }

    /// <summary>
    /// Resolves the conflict back to the first literal that alone implies it at this level, which comes first in the clause.
    /// </summary>
    private void Analyse(int conflict)
    {
        learning.Clear();
        learning.Add(0);
        var trail = state.Trail;
        int pending = 0,
            at = trail.Length,
            pivot = -1;
        for (var reason = conflict; ; reason = state.ReasonOf[pivot >> 1])
        {
            var clause = state.Clause(reason);
            analysisWork += clause.Length;
            foreach (var literal in clause)
            {
                var variable = literal >> 1;
                if (literal == pivot || seen[variable] != Seen.No || state.LevelOf[variable] == 0)
                    continue;
                seen[variable] = Seen.Implied;
                order.Bump(variable);
                if (state.LevelOf[variable] == state.Level)
                    pending++;
                else
                    learning.Add(literal);
            }

            do pivot = trail[--at];
            while (seen[pivot >> 1] == Seen.No);
            seen[pivot >> 1] = Seen.No;
            if (--pending == 0)
                break;
        }

        learning[0] = pivot ^ 1;
    }

    /// <summary>The clause just learnt, without the literals that its others imply.</summary>
    private Span<int> Shorten()
    {
        var clause = CollectionsMarshal.AsSpan(learning);
        foreach (var literal in clause)
        {
            touched.Add(literal >> 1);
            levelSeenAt[state.LevelOf[literal >> 1]] = -conflicts;
        }

        var kept = 1;
        foreach (var literal in clause[1..])
        {
            if (!IsImplied(literal >> 1, DeepestImplication))
                clause[kept++] = literal;
        }

        foreach (var variable in touched)
            seen[variable] = Seen.No;
        touched.Clear();
        return clause[..kept];
    }

    // The reasons of links are long and are not followed.
    private bool IsImplied(int variable, int depth)
    {
        if (state.ReasonOf[variable] < 0 || depth == 0 || levelSeenAt[state.LevelOf[variable]] != -conflicts)
            return false;
        foreach (var literal in state.Clause(state.ReasonOf[variable]))
        {
            var other = literal >> 1;
            analysisWork++;
            if (other == variable || state.LevelOf[other] == 0)
                continue;
            if (seen[other] == Seen.No)
            {
                seen[other] = IsImplied(other, depth - 1) ? Seen.Implied : Seen.NotImplied;
                touched.Add(other);
            }

            if (seen[other] == Seen.NotImplied)
                return false;
        }

        return true;
    }

    private void Restart()
    {
        Backtrack(0);
        luby = (luby.Count & -luby.Count) == luby.Length ? (luby.Count + 1, 1) : (luby.Count, 2 * luby.Length);
        nextRestart = conflicts + ((long)RestartUnit * luby.Length);
        if (learnt < mostLearnt)
            return;

        var worse = state.Clauses().OrderByDescending(clause => state.Mark(clause)).Take(learnt / 2).ToHashSet();
        state.Keep([.. state.Clauses().Where(clause => !worse.Contains(clause))]);
        learnt -= worse.Count;
        mostLearnt += 300;
    }

    private void Backtrack(int level)
    {
        foreach (var literal in state.Backtrack(level))
        {
            Remember(literal);
            order.Restore(literal >> 1);
        }
    }
}
