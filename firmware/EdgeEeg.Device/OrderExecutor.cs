using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Device.Archive;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Recording;

namespace EdgeEeg.Device;

/// <summary>Carries out an order on the loop's thread, or says why that cannot be done now.</summary>
internal sealed class OrderExecutor(Controller device)
{
    /// <returns>The reason as a sentence, or null if it was carried out.</returns>
    public string? Execute(Order order)
    {
        OrderKind kind = order.Kind;
        bool fitsAnyState = kind is OrderKind.SetClock or OrderKind.Commit or OrderKind.Delete;
        bool needsRecording = kind is OrderKind.Stop or OrderKind.Mark or OrderKind.KeepAlive;
        if (needsRecording && order.Id != 0)
        {
            if (!device.Recorder.IsRecording || order.Id != device.Results.Summary.Id)
            {
                return "That recording has ended.";
            }

            device.Latest.NoteClient();
        }

        if (!fitsAnyState && device.Recorder.IsRecording != needsRecording)
        {
            return device.Recorder.IsRecording
                ? "A recording is under way; stop it first."
                : "No recording is under way.";
        }

        if (order.Mode != AnalysisMode.Sleep && !device.IsFull)
        {
            return "The stock profile only stages sleep.";
        }

        switch (kind)
        {
            case OrderKind.Start when device.Battery.IsEmpty:
                return "The battery is empty; charge it first.";
            case OrderKind.Start:
                device.Activity.Record(order);
                return null;
            case OrderKind.Stop:
                device.Activity.Stop();
                return null;
            case OrderKind.Choose:
                Choose(order);
                return null;
            case OrderKind.SetClock:
                SetClock(order);
                return null;
            case OrderKind.KeepAlive:
                return null;
            case OrderKind.Mark:
                return Mark(order);
            case OrderKind.Commit:
                device.Recorder.Commit();
                return null;
            case OrderKind.Delete:
                return Delete(order);
            default:
                return CheckImpedance();
        }
    }

    private long WaitedMilliseconds(Order order) => (device.Board.Clock.Microseconds - order.Stamp) / 1000;

    private void SetClock(Order order)
    {
        WallClock clock = device.WallClock;
        if (order.IsFromTimeServer && clock.IsSet)
        {
            return;
        }

        // Parts hold local times, so the gap between two is true only if both have one offset.
        device.UtcOffsetMinutes =
            device.Activity.ResumedFrom < 0 ? order.UtcOffsetMinutes : device.Results.Summary.UtcOffsetMinutes;
        clock.Set(order.Milliseconds + (device.UtcOffsetMinutes * 60_000L) + WaitedMilliseconds(order));
        clock.IsFromServer = order.IsFromTimeServer;
        device.Activity.TendResults();
    }

    private void Choose(Order order)
    {
        device.Choices.Mode = order.Mode;
        device.Choices.Mains = order.Mains;
        device.Choices.Save();
        if (device.Impedance.Meter == null)
        {
            device.Activity.Idle();
        }
    }

    private string? Delete(Order order)
    {
        long key = RecordingNames.Key(order.Text);
        bool isWhole = key == RecordingNames.None;
        int number = isWhole ? order.Number : RecordingNames.RecordingOf(key);
        if (device.Recorder.IsRecording && number == device.Recorder.Number)
        {
            return "That recording is under way; stop it first.";
        }

        try
        {
            device.Choices.NoteNumber(number);
            long first = isWhole ? RecordingNames.Key(number, 0) : key;
            if (Remover.Delete(device.Board.Card, first, isWhole ? RecordingNames.LastKey(number) : key))
            {
                device.Latest.NoteDeleted(number);
            }

            // A full card may have had no room for the number until now.
            device.Choices.Save();
            device.Recorder.NoteRoom();
        }
        catch (CardException failure)
        {
            order.Failure = failure;
        }

        return null;
    }

    private string? Mark(Order order)
    {
        Results results = device.Results;
        if (order.Number != 0 && device.Latest.IsRepeat(order))
        {
            return null;
        }

        long now = device.Recorder.Milliseconds, age = order.Milliseconds + WaitedMilliseconds(order);
        age = age < now ? age : now;

        // Band powers need no card.
        MarkTask(order, now - age);
        if (!device.Recorder.Mark(order.Text, (int)age, order.DurationMilliseconds))
        {
            results.Summary.WasDisturbed |= results.Summary.IsTest;
            return "The marker was not saved: no file is open, or too many markers are waiting.";
        }

        KeptMarker marker = order.Marker ??= new KeptMarker();
        marker.Text = order.Text;
        marker.Onset = order.Milliseconds = results.EarlierMilliseconds + now - age;
        marker.Duration = order.DurationMilliseconds;
        marker.Task = results.Tasks == null ? TaskPowers.None : results.Tasks.Task;
        device.Latest.AddMarker(order);
        return null;
    }

    /// <param name="onset">In true milliseconds since the start or the power cut.</param>
    private void MarkTask(Order order, long onset)
    {
        Summary summary = device.Results.Summary;
        summary.IsDone |= summary.IsTest && order.TestNews == "done";
        summary.WasDisturbed |= summary.IsTest && order.TestNews == "paused";
        if (order.Task != Order.SameTask && device.Results.Tasks is TaskHistory tasks)
        {
            int second = device.Pipeline.Time.RecordMicroseconds;
            long duration = summary.IsTest ? order.DurationMilliseconds * 1_000_000L / second : 0;
            summary.WasDisturbed |= !tasks.Mark(order.Task, onset * 1_000_000 / second, duration);
        }
    }

    private string? CheckImpedance()
    {
        if (device.Board.Acquirer.State != AcquisitionState.Running)
        {
            return "The chips are not running.";
        }

        if (device.Impedance.Meter == null)
        {
            device.Activity.CheckImpedance();
        }

        return null;
    }
}
