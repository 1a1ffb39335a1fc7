using EdgeEeg.Core.Tasks;

namespace EdgeEeg.Training.Tasks;

/// <summary>The device's band powers of one sitting: a recording at rest, and one at a mental task.</summary>
public sealed record TaskSession(string Name, TaskSecond[] Rest, TaskSecond[] Task)
{
    public string Person => People.Of(Name);

    /// <summary>A second's masks and powers, as if only some inputs had been connected.</summary>
    public static TaskSecond Copy(TaskSecond second, int inputs)
    {
        var copy = new TaskSecond(second.Places)
        {
            Index = second.Index,
            Usable = second.Usable & inputs,
            Clean = second.Clean & inputs,
            Measured = second.Measured & inputs,
        };
        second.Powers.CopyTo(copy.Powers, 0);
        return copy;
    }

    /// <summary>So many seconds of rest, then the task, then what is left of the rest.</summary>
    public IEnumerable<(TaskSecond Second, MentalState State)> Joined(int restFirst, int inputs) =>
        Label(Rest[..restFirst], MentalState.Rest, inputs)
            .Concat(Label(Task, MentalState.Task, inputs))
            .Concat(Label(Rest[restFirst..], MentalState.Rest, inputs));

    private static IEnumerable<(TaskSecond, MentalState)> Label(TaskSecond[] seconds, MentalState state, int inputs) =>
        seconds.Select(second => (Copy(second, inputs), state));
}
