namespace TreeLab.Core;

/// <summary>A solver returned something that the checker rejects.</summary>
public sealed class InvalidSolutionException : Exception
{
    /// <summary>Says what is wrong with the tree.</summary>
    public InvalidSolutionException(string message)
        : base(message) { }

    internal InvalidSolutionException(string message, Exception cause)
        : base(message, cause) { }
}
