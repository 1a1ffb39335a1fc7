namespace EdgeEeg.Device.Api;

internal enum Route
{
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
}

internal static class Routes
{
    /// <summary>Each is under /api/. They are in the order of <see cref="Route"/>.</summary>
    public const string All =
        "GET status,POST recording,DELETE recording,GET settings,PUT settings,PUT clock,GET impedance,POST impedance,"
        + "GET markers,POST markers,GET hypnogram,GET statistics,GET events,GET screening,GET tasks,GET live,"
        + "GET recordings,GET recordings/{name},DELETE recordings/{name}";

    public static Route Find(IExchange exchange, string path)
    {
        string allowed = "";
        string[] routes = All.Split(',');
        for (int route = 0; route < routes.Length; route++)
        {
            int space = routes[route].IndexOf(' ');
            if (routes[route].Substring(space + 1) == path)
            {
                string method = routes[route].Substring(0, space);
                if (method == exchange.Method)
                {
                    return (Route)route;
                }

                allowed += allowed.Length == 0 ? method : ", " + method;
            }
        }

        throw allowed.Length == 0
            ? new Refusal(Refusal.NotFound, "There is no such route.")
            : Refusal.Method(exchange, allowed);
    }
}
