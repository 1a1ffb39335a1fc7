using EdgeEeg.Core.Events;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Api;

/// <summary>What the device measures and what it can find, as JSON. Neither changes until a restart.</summary>
internal static class Descriptions
{
    /// <summary>The API has no negative numbers, so it counts columns from the left and not from the midline.</summary>
    private const int MidlineColumn = ScalpPlace.OuterColumn + 1;

    public static string Layout(Controller device)
    {
        ChannelLayout layout = device.Settings.Board.Layout;
        Json json = new Json().Number("id", device.LayoutId).Number("chips", device.Settings.Board.Chips)
            .List("channels");
        for (int index = 0; index < layout.Count; index++)
        {
            InputChannel channel = layout[index];
            ScalpPlace? place = channel.Place;
            json.Object(null).Text("name", channel.Label).Text("kind", Words.Of(channel.Kind))
                .Number("input", channel.Input + 1).Text("reference", channel.Reference)
                .Number("row", place == null ? -1 : place.Row)
                .Number("column", place == null ? -1 : MidlineColumn + place.Column).End();
        }

        return json.Finish();
    }

    public static string KindsOfEvent()
    {
        Json json = new Json().List("kinds");
        foreach (EventKind kind in EventKinds.All)
        {
            json.Object(null).Text("name", kind.Name).Text("title", kind.Title).Text("group", WordFor(kind.Group))
                .Flag("unvalidated", !kind.IsValidated).End();
        }

        return json.Finish();
    }

    private static string WordFor(EventGroup group) => group switch
    {
        EventGroup.Wave => "wave",
        EventGroup.Artifact => "artifact",
        _ => "fault",
    };
}
