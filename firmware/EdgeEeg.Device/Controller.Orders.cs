using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device.Ports;

namespace EdgeEeg.Device;

internal sealed partial class Controller
{
    /// <summary>
    /// Carries out an order, if one is waiting. Each step does this, and the loop's thread may between steps.
    /// </summary>
    public void TakeOrder()
    {
        Order? order = Orders.Waiting;
        if (order != null)
        {
            order.Objection = order.IsSettled ? null : Obey(order);
            Orders.Settle(order);
        }
    }

    /// <summary>On the loop's thread only. Returns why the order cannot be carried out, or null.</summary>
    public string? Obey(Order order)
    {
        OrderKind kind = order.Kind;
        bool fitsAnyState = kind is OrderKind.SetClock or OrderKind.Commit or OrderKind.Delete;
        if (!fitsAnyState && Recorder.IsRecording != (kind is OrderKind.Stop or OrderKind.Mark))
        {
            return Recorder.IsRecording ? "A recording is under way; stop it first." : "No recording is under way.";
        }

        if (order.Mode != AnalysisMode.Sleep && !IsFull)
        {
            return "The stock profile only stages sleep.";
        }

        switch (kind)
        {
            case OrderKind.Start when Battery.IsEmpty:
                return "The battery is empty; charge it first.";
            case OrderKind.Start:
                Start(order.Mode, order.BaselineSeconds, Resumption.None);
                return null;
            case OrderKind.Stop:
                Stop();
                return null;
            case OrderKind.Choose:
                Choose(order);
                return null;
            case OrderKind.SetClock:
                UtcOffsetMinutes = order.UtcOffsetMinutes;
                WallClock.Set(order.Milliseconds + (order.UtcOffsetMinutes * 60_000L) + WaitedMilliseconds(order));
                return null;
            case OrderKind.Mark:
                return Mark(order);
            case OrderKind.Commit:
                Recorder.Commit();
                return null;
            case OrderKind.Delete:
                return Delete(order);
            default:
                return CheckImpedance();
        }
    }

    private long WaitedMilliseconds(Order order) => (_clock.Microseconds - order.Stamp) / 1000;

    private void Choose(Order order)
    {
        Choices.Mode = order.Mode;
        Choices.Mains = order.Mains;
        Choices.Save();
        if (Impedance.Meter == null)
        {
            Idle();
        }
    }

    private string? Delete(Order order)
    {
        if (order.Text == Recorder.FileName)
        {
            return "That file is being recorded; stop the recording first.";
        }

        try
        {
            Board.Card.Delete(order.Text);
            Recorder.NoteRoom();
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
            Results.Tasks?.Mark(marker.Task);
        }

        long now = Recorder.Milliseconds, age = marker.Milliseconds + WaitedMilliseconds(marker);
        age = age < now ? age : now;
        if (!Recorder.Mark(marker.Text, (int)age, marker.DurationMilliseconds))
        {
            return "The marker was not saved: no file is open, or too many markers are waiting.";
        }

        marker.Milliseconds = now - age;
        Results.AddMarker(marker);
        return null;
    }

    private string? CheckImpedance()
    {
        if (_acquirer.State != AcquisitionState.Running)
        {
            return "The chips are not running.";
        }

        if (Impedance.Meter == null)
        {
            _sink = Analyzer = null;
            Impedance.Begin();
            _sink = Impedance.Meter;
        }

        return null;
    }
}
