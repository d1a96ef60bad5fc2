using System.ComponentModel;
using System.Diagnostics;

namespace TreeLab.Tests.Datasets;

/// <summary>What a written object holds: rows of edges, a matrix, or a NetworkX graph.</summary>
internal enum Holds
{
    Edges,
    Matrix,
    Graph,
}

/// <summary>
/// The ways in which a language's users write a graph: every object under every writer of its kind. An object is made from
/// the lists u, v and w and the sorted names; a writer puts the object x into the file f.
/// </summary>
internal sealed record Writers(
    string[] Programs,
    string Start,
    string Step,
    (string Kind, Holds Holds, string Code)[] Objects,
    (string Kind, string Code)[] Calls
)
{
    public static Writers Python { get; } =
        new(
            ["python3", "/usr/bin/python3"],
            "import json, warnings, networkx, numpy, openpyxl, pandas, pydot, scipy.io, scipy.sparse; "
                + "warnings.simplefilter('ignore'); NA = numpy.nan; c = lambda *items: list(items)",
            "G = networkx.Graph(); G.add_nodes_from(names); G.add_edges_from((a, b, {'weight': k} if w else {}) "
                + "for a, b, k in zip(u, v, w or u) if b == b); A = networkx.to_numpy_array(G); "
                + "columns = [u, v, w] if w else [u, v]; E = dict(zip(['source', 'target', 'weight'], columns))",
            [
                ("frame", Holds.Edges, "pandas.DataFrame(E)"),
                ("frame", Holds.Edges, "pandas.DataFrame(zip(*columns))"),
                ("frame", Holds.Matrix, "networkx.to_pandas_adjacency(G)"),
                ("frame", Holds.Matrix, "pandas.DataFrame(A)"),
                ("array", Holds.Edges, "numpy.array(columns).T"),
                ("array", Holds.Matrix, "A"),
                ("array", Holds.Matrix, "numpy.triu(A)"),
                ("array", Holds.Matrix, "numpy.where(A == 0, numpy.inf, A)"),
                ("sparse", Holds.Matrix, "scipy.sparse.csc_matrix(A)"),
                ("graph", Holds.Graph, "G"),
            ],
            [
                ("frame", "x.to_csv(f)"),
                ("frame", "x.to_csv(f, index=False)"),
                ("frame", "x.to_csv(f, header=False)"),
                ("frame", "x.to_csv(f, index=False, header=False)"),
                ("frame", "x.to_csv(f, sep='\\t')"),
                ("frame", "x.to_excel(open(f, 'wb'))"),
                ("frame", "x.to_excel(open(f, 'wb'), index=False)"),
                ("frame", "x.to_string(f)"),
                ("frame", "x.to_string(f, index=False)"),
                ("frame", "x.to_json(f)"),
                ("frame", "x.to_html(f)"),
                ("frame", "x.to_pickle(f)"),
                ("array", "numpy.savetxt(f, x, fmt='%s' if x.dtype.kind == 'U' else '%.18e')"),
                ("array", "numpy.savetxt(f, x, fmt='%s', delimiter=',')"),
                ("array", "numpy.save(open(f, 'wb'), x)"),
                ("array", "numpy.savez(open(f, 'wb'), x)"),
                ("array", "scipy.io.savemat(open(f, 'wb'), {'x': x})"),
                ("array", "print(x, file=open(f, 'w'))"),
                ("sparse", "scipy.io.mmwrite(open(f, 'wb'), x)"),
                ("sparse", "scipy.io.mmwrite(open(f, 'wb'), x.toarray())"),
                ("sparse", "scipy.io.hb_write(f, x)"),
                ("sparse", "scipy.sparse.save_npz(open(f, 'wb'), x)"),
                ("sparse", "print(x, file=open(f, 'w'))"),
                ("graph", "networkx.write_edgelist(x, f)"),
                ("graph", "networkx.write_edgelist(x, f, delimiter=';')"),
                ("graph", "networkx.write_edgelist(x, f, data=False)"),
                ("graph", "networkx.write_weighted_edgelist(x, f)"),
                ("graph", "networkx.write_adjlist(x, f)"),
                ("graph", "networkx.write_multiline_adjlist(x, f)"),
                ("graph", "networkx.write_gml(x, f)"),
                ("graph", "networkx.write_graphml(x, f)"),
                ("graph", "networkx.write_gexf(x, f)"),
                ("graph", "networkx.write_pajek(x, f)"),
                ("graph", "networkx.write_graph6(x, f)"),
                ("graph", "networkx.write_sparse6(x, f)"),
                ("graph", "networkx.nx_pydot.write_dot(x, f)"),
                ("graph", "json.dump(networkx.node_link_data(x), open(f, 'w'))"),
            ]
        );

    public static Writers R { get; } =
        new(
            ["Rscript"],
            "options(warn = -1)",
            "E = data.frame(from = u, to = v); E$weight = w; A = matrix(0, length(names), length(names)); known = !is.na(v); "
                + "A[cbind(match(u, names), match(v, names))[known, ]] = if (is.null(w)) 1 else w[known]; A = A + t(A)",
            [
                ("table", Holds.Edges, "E"),
                ("table", Holds.Edges, "unname(cbind(u, v, w))"),
                ("table", Holds.Edges, "data.frame(unname(cbind(u, v, w)))"),
                ("table", Holds.Matrix, "A"),
                ("table", Holds.Matrix, "`dimnames<-`(A, list(names, names))"),
                ("table", Holds.Matrix, "data.frame(`dimnames<-`(A, list(names, names)))"),
                ("table", Holds.Matrix, "replace(A, upper.tri(A), NA)"),
            ],
            [
                ("table", "write.csv(x, f)"),
                ("table", "write.csv(x, f, row.names = FALSE)"),
                ("table", "write.csv2(x, f)"),
                ("table", "write.table(x, f)"),
                ("table", "write.table(x, f, sep = '\\t')"),
                ("table", "write.table(x, f, quote = FALSE)"),
                ("table", "write.table(x, f, row.names = FALSE)"),
                ("table", "write.table(x, f, col.names = FALSE)"),
                ("table", "write.table(x, f, row.names = FALSE, col.names = FALSE)"),
                ("table", "capture.output(print(x), file = f)"),
                ("table", "dput(x, f)"),
                ("table", "saveRDS(x, f)"),
                ("table", "save(x, file = f)"),
            ]
        );

    /// <summary>Runs the statements in a folder, or skips the test where the language or its libraries are missing.</summary>
    public void Run(ScratchFolder folder, IEnumerable<string> statements)
    {
        const string Started = "print('started')";
        var script = folder.Write("script", string.Join('\n', [Start, Started, .. statements, ""]));
        foreach (var program in Programs)
        {
            try
            {
                using var process = Process.Start(
                    new ProcessStartInfo(program, [script])
                    {
                        WorkingDirectory = folder.Root,
                        RedirectStandardOutput = true,
                        RedirectStandardError = true,
                    }
                )!;
                var errors = process.StandardError.ReadToEndAsync();
                if (!process.StandardOutput.ReadToEnd().Contains("started"))
                    continue;
                process.WaitForExit();
                Assert.That(process.ExitCode, Is.Zero, errors.Result);
                return;
            }
            catch (Win32Exception)
            {
                // The next program may be installed.
            }
        }

        Assert.Ignore($"Needs {Programs[0]} that can run: {Start}");
    }
}
