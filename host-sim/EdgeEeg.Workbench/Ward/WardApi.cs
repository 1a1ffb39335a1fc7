using EdgeEeg.Device.Api;
using EdgeEeg.Workbench.Local;

namespace EdgeEeg.Workbench.Ward;

/// <summary>The page's routes. Each reply is whole, so a page that was away has nothing to catch up on.</summary>
internal sealed class WardApi(Beds beds)
{
    public void Answer(string route, IExchange exchange)
    {
        switch (exchange.Method, route)
        {
            case ("GET", "beds"):
                LocalPage.SendLongJson(exchange, beds.View());
                break;
            case ("GET", "counts"):
                LocalPage.SendJson(exchange, beds.Counts());
                break;
            default:
                LocalPage.SendError(exchange, 404, "There is no such route.");
                break;
        }
    }
}
