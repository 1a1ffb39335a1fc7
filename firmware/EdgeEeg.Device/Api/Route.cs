namespace EdgeEeg.Device.Api;

internal enum Route
{
    // Routes are looked up in this order, and this one is asked for most.
    Stream,
    Status,
    Start,
    Stop,
    Settings,
    Choose,
    SetClock,
    Impedance,
    CheckImpedance,
    Markers,
    Mark,
    Hypnogram,
    Statistics,
    Events,
    Screening,
    Tasks,
    Live,
    Recordings,
    Download,
    Delete,
    Layout,
    EventKinds,
    KeepAlive,
    List,
    Result,
    DeleteResult,
}

internal static class Routes
{
    /// <summary>A route's method, and its path under /api/; null for a number that is no route.</summary>
    public static string? Line(Route route) => route switch
    {
        Route.Stream => "GET stream",
        Route.Status => "GET status",
        Route.Layout => "GET layout",
        Route.EventKinds => "GET event-kinds",
        Route.Start => "POST recording",
        Route.Stop => "DELETE recording",
        Route.Settings => "GET settings",
        Route.Choose => "PUT settings",
        Route.SetClock => "PUT clock",
        Route.Impedance => "GET impedance",
        Route.CheckImpedance => "POST impedance",
        Route.Markers => "GET markers",
        Route.Mark => "POST markers",
        Route.Hypnogram => "GET hypnogram",
        Route.Statistics => "GET statistics",
        Route.Events => "GET events",
        Route.Screening => "GET screening",
        Route.Tasks => "GET tasks",
        Route.Live => "GET live",
        Route.Recordings => "GET recordings",
        Route.Download => "GET recordings/{name}",
        Route.Delete => "DELETE recordings/{name}",
        Route.KeepAlive => "PUT recording",
        Route.List => "GET results",
        Route.Result => "GET results/{number}",
        Route.DeleteResult => "DELETE results/{number}",
        _ => null,
    };

    public static Route Find(IExchange exchange, string path)
    {
        string allowed = "";
        for (Route route = 0; Line(route) is string line; route++)
        {
            int space = line.IndexOf(' ');
            if (line.Substring(space + 1) == path)
            {
                string method = line.Substring(0, space);
                if (method == exchange.Method)
                {
                    return route;
                }

                allowed += allowed.Length == 0 ? method : ", " + method;
            }
        }

        throw allowed.Length == 0
            ? new Refusal(Refusal.NotFound, "There is no such route.")
            : Refusal.Method(exchange, allowed);
    }
}
