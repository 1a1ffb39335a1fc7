using EdgeEeg.Ads1299;
using EdgeEeg.Device;
using EdgeEeg.Device.Ports;
using EdgeEeg.Workbench.Bedside;
using static System.FormattableString;

namespace EdgeEeg.Workbench.Replay;

/// <summary>Watches a device's card, chips and battery, and adds a sentence to a list for each change.</summary>
internal sealed class DeviceLog(List<string> lines, Rig rig, bool hasCard)
{
    private const int MostLines = 20;

    private CardFault _card;
    private AcquisitionState _chips;
    private bool _batteryIsLow;

    public void NoteBoot() => (_card, _chips, _batteryIsLow) = (CardFault.None, AcquisitionState.Running, false);

    public void NoteChanges(Controller device)
    {
        if (hasCard && _card != device.Recorder.Fault)
        {
            _card = device.Recorder.Fault;
            Tell(_card == CardFault.None ? "the card was working again" : $"the device said: {_card.Explain()}");
        }

        if (_chips != rig.Acquirer.State && (_chips = rig.Acquirer.State) != AcquisitionState.Running)
        {
            string did = _chips == AcquisitionState.Failed ? "gave up" : "restarted the chips";
            Tell($"the driver {did}: {rig.Acquirer.Reason}");
        }

        if (device.Activity.StoppedByBattery)
        {
            Tell("the battery was empty, and the recording was closed");
        }
        else if (_batteryIsLow != device.Battery.IsLow && (_batteryIsLow = device.Battery.IsLow))
        {
            Tell($"the battery was low: {device.Battery.Percent} %");
        }
    }

    public void Tell(string what)
    {
        if (lines.Count <= MostLines)
        {
            lines.Add(
                lines.Count < MostLines ? Invariant($"At {rig.Board.Seconds:0.0} s {what}.") : "More faults followed.");
        }
    }
}
