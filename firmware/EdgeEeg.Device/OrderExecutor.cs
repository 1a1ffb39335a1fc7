using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device.Ports;

namespace EdgeEeg.Device;

/// <summary>Carries out an order on the loop's thread, or says why that cannot be done now.</summary>
internal sealed class OrderExecutor(Controller device)
{
    /// <returns>The reason as a sentence, or null if it was carried out.</returns>
    public string? Execute(Order order)
    {
        OrderKind kind = order.Kind;
        bool fitsAnyState = kind is OrderKind.SetClock or OrderKind.Commit or OrderKind.Delete;
        if (!fitsAnyState && device.Recorder.IsRecording != (kind is OrderKind.Stop or OrderKind.Mark))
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
                device.Activity.Record(order.Mode, order.BaselineSeconds);
                return null;
            case OrderKind.Stop:
                device.Activity.Stop();
                return null;
            case OrderKind.Choose:
                Choose(order);
                return null;
            case OrderKind.SetClock:
                device.UtcOffsetMinutes = order.UtcOffsetMinutes;
                long local = order.Milliseconds + (order.UtcOffsetMinutes * 60_000L);
                device.WallClock.Set(local + WaitedMilliseconds(order));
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
        if (order.Text == device.Recorder.FileName)
        {
            return "That file is being recorded; stop the recording first.";
        }

        try
        {
            device.Board.Card.Delete(order.Text);
            device.Recorder.NoteRoom();
        }
        catch (CardException failure)
        {
            order.Failure = failure;
        }

        return null;
    }

    private string? Mark(Order marker)
    {
        // Band powers need no card.
        if (marker.Task != Order.SameTask)
        {
            device.Results.Tasks?.Mark(marker.Task);
        }

        long now = device.Recorder.Milliseconds, age = marker.Milliseconds + WaitedMilliseconds(marker);
        age = age < now ? age : now;
        if (!device.Recorder.Mark(marker.Text, (int)age, marker.DurationMilliseconds))
        {
            return "The marker was not saved: no file is open, or too many markers are waiting.";
        }

        marker.Milliseconds = now - age;
        device.Results.AddMarker(marker);
        marker.MarkerCount = device.Results.Markers;
        return null;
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
