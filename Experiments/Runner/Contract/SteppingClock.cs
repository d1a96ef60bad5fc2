namespace TreeLab.Runner;

/// <summary>A clock that moves a millisecond each time it is read, so that time limits are tested without waiting.</summary>
internal sealed class SteppingClock : TimeProvider
{
    private long ticks;

    public override long TimestampFrequency => 1000;

    public override long GetTimestamp() => ticks++;
}
