// A minimum-leaf solver to start from: the best of some random depth-first trees.
// Usage: dotnet bin/solver.dll GRAPH.csv SEED RESTARTS
using System.Globalization;
using System.Text.RegularExpressions;

// Labels keep any quotes that they have in the file, so that they can be printed as they are.
var field = new Regex("(\"[^\"]*\")+|[^,]+");
var graph = File.ReadLines(args[0])
    .Skip(1)
    .Select(line => field.Matches(line))
    .SelectMany(row => new[] { (From: row[0].Value, To: row[1].Value), (From: row[1].Value, To: row[0].Value) })
    .ToLookup(arc => arc.From, arc => arc.To);
string[] vertices = [.. graph.Select(neighbours => neighbours.Key)];
var random = new Random(int.Parse(args[1], CultureInfo.InvariantCulture));
using var output = new StreamWriter(Console.OpenStandardOutput());

// A vertex with one neighbour is a leaf of every tree.
output.WriteLine($"# bound {graph.Count(neighbours => neighbours.Count() == 1)}");
var best = int.MaxValue;
for (var left = long.Parse(args[2], CultureInfo.InvariantCulture); left > 0; left--)
{
    var tree = DepthFirstTree();
    var leaves = tree.SelectMany(edge => new[] { edge.U, edge.V }).CountBy(vertex => vertex).Count(degree => degree.Value == 1);
    if (leaves >= best)
        continue;
    best = leaves;
    foreach (var (u, v) in tree)
        output.WriteLine($"{u},{v}");

    // The tree counts from the moment that this empty line arrives.
    output.WriteLine();
    output.Flush();
}

// Where the search goes next. Try your own rule here.
string Choose(string[] candidates) => candidates[random.Next(candidates.Length)];

List<(string U, string V)> DepthFirstTree()
{
    Stack<string> path = new([vertices[random.Next(vertices.Length)]]);
    HashSet<string> seen = [.. path];
    List<(string U, string V)> tree = [];
    while (path.TryPeek(out var current))
    {
        string[] candidates = [.. graph[current].Where(vertex => !seen.Contains(vertex))];
        if (candidates.Length == 0)
        {
            path.Pop();
            continue;
        }

        var next = Choose(candidates);
        tree.Add((current, next));
        seen.Add(next);
        path.Push(next);
    }

    return tree;
}
