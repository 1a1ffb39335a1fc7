using System;

namespace EdgeEeg.Device.Api;

/// <summary>Ends a request with an HTTP status and a sentence for the user.</summary>
internal sealed class Refusal(int status, string sentence) : Exception(sentence)
{
    public const int BadRequest = 400, Unauthorized = 401, NotFound = 404, WrongMethod = 405, Conflict = 409;
    public const int Changed = 412, TooLarge = 413, TargetTooLong = 414, BadRange = 416, TooMany = 429;
    public const int Unavailable = 503;

    public int Status => status;

    public static Refusal Method(IExchange exchange, string allowed)
    {
        exchange.SetHeader("Allow", allowed);
        return new Refusal(WrongMethod, "This address takes only " + allowed + ".");
    }
}
