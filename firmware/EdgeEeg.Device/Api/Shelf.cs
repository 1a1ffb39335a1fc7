using EdgeEeg.Device.Archive;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Recording;

namespace EdgeEeg.Device.Api;

/// <summary>The card's recordings as requests see them: lists, results, and what may be deleted.</summary>
/// <remarks>Its requests take turns at one of the card's handles.</remarks>
internal sealed class Shelf(Controller device)
{
    private const int MostListed = 20;

    public readonly DownloadWatch Downloads = new(device.Board.Clock);

    private readonly Turns _turns = new(1);
    private readonly Catalog _catalog = new(device);

    /// <summary>What a request does in its turn.</summary>
    public delegate string Work();

    private ICard Card => device.Board.Card;

    /// <summary>Every part by itself, in the order of the directory.</summary>
    public string Files(int from) => InTurn(() =>
    {
        string[] names = Card.List();
        int at = from < 0 ? 0 : from;
        Json json = new Json().List("recordings");
        for (int listed = 0; at < names.Length && listed < MostListed; at++)
        {
            if (RecordingNames.IsRecording(names[at]))
            {
                byte[] head = ReadHead(names[at], out long bytes);
                bool known = bytes >= head.Length && BdfHeader.ShapeOf(head) != null;
                json.Object(null).Text("name", names[at]).Number("bytes", bytes)
                    .Flag("open", names[at] == device.Recorder.Snapshot.FileName)
                    .Text("start", known ? Calendar.Text(BdfHeader.StartDate(head)) : null)
                    .Number("seconds", known ? BdfHeader.Seconds(head) : -1).End();
                listed++;
            }
        }

        return json.End().Number("next", at < names.Length ? at : -1).Finish();
    });

    /// <summary>Whole recordings, from the number given downwards.</summary>
    public string List(int from)
    {
        Downloads.AwaitEndings();
        return InTurn(() =>
        {
            using Catalog.Cursor catalog = _catalog.Open();
            Json json = new Json().List("results");
            CatalogEntry? entry = catalog.AtOrBefore(from < 0 ? int.MaxValue : from);
            for (int listed = 0; entry != null && listed < MostListed; listed++)
            {
                AddEntry(json.Object(null), entry, catalog.Describe(entry)).End();
                entry = catalog.AtOrBefore(entry.Number - 1);
            }

            return json.End().Number("next", entry == null ? -1 : entry.Number).Finish();
        });
    }

    public string Result(int number)
    {
        Downloads.AwaitEndings();
        return InTurn(() =>
        {
            CatalogEntry entry = Described(number);
            Summary summary = entry.Summary!;
            bool has = summary.Id != 0;
            Json json = AddEntry(new Json(), entry, summary).Number("epoch_s", has ? summary.EpochMilliseconds : -1, 3)
                .Number("lost_frames", has ? summary.LostFrames : -1)
                .Number("unsaved_frames", has ? summary.UnsavedFrames : -1);
            AddFiles(json, entry);
            using ResultsReader results = Reader(number);
            ResultReplies.AddGaps(json, results);
            ResultReplies.AddChannels(json, results, device.Settings.Board.Layout);
            return json.Finish();
        });
    }

    /// <summary>The hypnogram, statistics, markers or tasks.</summary>
    /// <param name="number">Negative for the latest recording.</param>
    public string Read(Route route, int number, int from) => InTurn(() =>
    {
        using ResultsReader results = Reader(number);
        if (number >= 0 && results.Summary.Id == 0)
        {
            results.Dispose();
            Described(number);
        }

        return route == Route.Hypnogram ? ResultReplies.Hypnogram(results, from)
            : route == Route.Statistics ? ResultReplies.Statistics(results)
            : route == Route.Markers ? ResultReplies.Markers(results, from)
            : ResultReplies.Tasks(results, device.Settings.Board.Layout);
    });

    /// <summary>Refuses unless the card has the recording, with that id if one is given.</summary>
    public void Require(int number, int id)
    {
        if (Described(number).Summary!.Id != id && id != 0)
        {
            throw new Refusal(Refusal.Conflict, "That number is another recording's; the card has been changed.");
        }
    }

    public void RequireNoDownload(int number)
    {
        if (Downloads.IsUnderWay(number))
        {
            throw new Refusal(
                Refusal.Conflict, "That recording is being downloaded; try again half a minute after that has ended.");
        }
    }

    /// <summary>A part has been sent whole. The reply has gone, so a failure only leaves it unnoted.</summary>
    public void NoteDownloaded(long key)
    {
        try
        {
            InTurn(() =>
            {
                using Catalog.Cursor catalog = _catalog.Open();
                CatalogEntry? entry = catalog.Find(RecordingNames.RecordingOf(key));
                if (entry != null)
                {
                    entry.NoteDownload(RecordingNames.PartOf(key));
                    catalog.Write(entry);
                }

                return "";
            });
        }
        catch (CardException)
        {
            // The question before deleting then says that it was not downloaded.
        }
        catch (Refusal)
        {
            // As above: its turn did not come.
        }
    }

    public string InTurn(Work work)
    {
        _turns.Await();
        try
        {
            return work();
        }
        finally
        {
            _turns.End();
        }
    }

    private ResultsReader Reader(int number) =>
        number < 0 ? new ResultsReader(Card, device.Results) : ResultsReader.Of(Card, device.Results, number);

    private CatalogEntry Described(int number)
    {
        using Catalog.Cursor catalog = _catalog.Open();
        CatalogEntry entry = catalog.Find(number) ?? throw new Refusal(Refusal.NotFound, "There is no such recording.");
        catalog.Describe(entry);
        return entry;
    }

    private Json AddEntry(Json json, CatalogEntry entry, Summary summary)
    {
        bool isRecording = device.Recorder.Snapshot.IsRecording && entry.Number == device.Results.Summary.Number;
        return json.Number("number", entry.Number).Number("id", summary.Id == 0 ? -1 : summary.Id)
            .Text("kind", summary.Id == 0 ? null : Words.Of(summary.Mode)).Flag("test", summary.IsTest)
            .Text("subject", summary.Subject).Text("device", summary.Device)
            .Text("start", Calendar.Text(summary.StartDate, summary.UtcOffsetMinutes))
            .Number("seconds", summary.Milliseconds < 0 ? -1 : (summary.Milliseconds + 500) / 1000)
            .Number("parts", entry.PartCount).Number("bytes", entry.FileBytes).Flag("recording", isRecording)
            .Flag("downloaded", entry.IsDownloaded && !isRecording).Flag("interrupted", summary.IsInterrupted)
            .Text("ended", Words.Of(summary.Ending));
    }

    private void AddFiles(Json json, CatalogEntry entry)
    {
        json.List("files");
        for (int part = entry.FirstPart; part <= entry.LastPart; part++)
        {
            string name = entry.NameOf(part);
            if (Card.Exists(name))
            {
                string saveAs = BdfHeader.SaveAs(ReadHead(name, out long bytes), name);
                json.Object(null).Text("name", name).Text("save_as", saveAs).Number("bytes", bytes).End();
            }
        }

        json.End();
    }

    private byte[] ReadHead(string name, out long bytes)
    {
        using ICardFile file = Card.Open(name);
        bytes = file.Length;
        return ResultsFile.Read(file, 0, BdfHeader.FirstPartBytes);
    }
}
