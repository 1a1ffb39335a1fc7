using System.Buffers;
using System.Globalization;
using System.Text.Json;
using EdgeEeg.Device.Api;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Workbench.Local;

namespace EdgeEeg.Workbench.Review;

/// <summary>The routes of the review page. They serve that page alone, and may change with it.</summary>
/// <param name="id">
/// Of this recording in this folder. A tab that outlived its server names its own, and so cannot edit another.
/// </param>
/// <param name="command">The replay that makes the corrections count.</param>
/// <param name="finish">Asks the command to end.</param>
internal sealed class ReviewApi(NightView night, ReviewStore store, string id, string command, Action finish)
{
    private const int MostBodyBytes = 1 << 16;

    public void Answer(string route, IExchange exchange)
    {
        if (exchange.Header("Review-Id") is { Length: > 0 } theirs && theirs != id)
        {
            LocalPage.SendError(exchange, 409, "Another recording is under review at this address now.");
            return;
        }

        switch (exchange.Method, route.Split('/'))
        {
            case ("GET", ["night"]):
                LocalPage.SendJson(exchange, night.Describe(id, command));
                break;
            case ("GET", ["epochs", var number])
                when int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out int page)
                    && page < night.Pages:
                SendEpoch(exchange, page);
                break;
            case ("GET", ["review"]):
                SendReview(exchange, store.Current());
                break;
            case ("POST", ["review"]):
                Save(exchange);
                break;
            case ("POST", ["finish"]):
                SendReview(exchange, store.Current());
                finish();
                break;
            default:
                LocalPage.SendError(exchange, 404, "There is no such route or epoch.");
                break;
        }
    }

    private static void SendReview(IExchange exchange, ReviewFile review) => LocalPage.SendJson(exchange, new
    {
        review.Scorer,
        place = review.CurrentEpoch,
        stages = review.Epochs.Index().Where(epoch => epoch.Item.IsSetByPerson)
            .ToDictionary(epoch => epoch.Index, epoch => ReviewFile.NameOf(epoch.Item.Stage)),
        spans = review.BadSpans.Select(
            span => new { from = span.OnsetSeconds, until = Math.Round(span.EndSeconds, 3) }),
    });

    private static ReviewEdit[]? Parse(string? body)
    {
        try
        {
            return JsonSerializer.Deserialize<ReviewEdit[]>(body ?? "", JsonSerializerOptions.Web);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private void SendEpoch(IExchange exchange, int page)
    {
        byte[] bytes = ArrayPool<byte>.Shared.Rent(night.BytesOf(page));
        try
        {
            night.Read(page, bytes);
            LocalPage.SendBytes(exchange, "application/octet-stream", bytes, night.BytesOf(page));
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(bytes);
        }
    }

    private void Save(IExchange exchange)
    {
        ReviewEdit[]? edits = Parse(exchange.ReadBody(MostBodyBytes));
        ReviewFile review = store.Current();
        if (edits == null || !Array.TrueForAll(edits, edit => edit?.Fits(review) == true))
        {
            LocalPage.SendError(exchange, 400, "The body is not a list of edits that fit this recording.");
            return;
        }

        SendReview(exchange, store.Save(edits));
    }
}
