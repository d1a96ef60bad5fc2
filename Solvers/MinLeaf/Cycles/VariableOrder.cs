namespace TreeLab.MinLeaf;

/// <summary>A heap of variables, with those of recent conflicts on top.</summary>
internal sealed class VariableOrder
{
    private const double Decay = 0.97,
        Largest = 1e100;
    private readonly double[] activity;
    private readonly int[] heap,
        position;
    private double increment = 1;
    private int count;

    public VariableOrder(int variables)
    {
        activity = new double[count = variables];
        heap = [.. Enumerable.Range(0, variables)];
        position = [.. heap];
    }

    public void Bump(int variable)
    {
        activity[variable] += increment;
        if (position[variable] >= 0)
            Rise(variable, position[variable]);
    }

    /// <summary>Makes later bumps count for more than all so far.</summary>
    public void Age()
    {
        if ((increment /= Decay) < Largest)
            return;
        increment /= Largest;
        foreach (ref var value in activity.AsSpan())
            value /= Largest;
    }

    public void Restore(int variable)
    {
        if (position[variable] < 0)
            Rise(variable, count++);
    }

    public bool TryPop(out int variable)
    {
        variable = heap[0];
        if (count == 0)
            return false;
        int last = heap[--count],
            at = 0;
        for (var child = 1; child < count; child = (2 * at) + 1)
        {
            if (child + 1 < count && activity[heap[child + 1]] > activity[heap[child]])
                child++;
            if (activity[heap[child]] <= activity[last])
                break;
            position[heap[at] = heap[child]] = at;
            at = child;
        }

        position[heap[at] = last] = at;
        position[variable] = -1;
        return true;
    }

    private void Rise(int variable, int at)
    {
        for (; at > 0 && activity[heap[(at - 1) / 2]] < activity[variable]; at = (at - 1) / 2)
            position[heap[at] = heap[(at - 1) / 2]] = at;
        position[heap[at] = variable] = at;
    }
}
