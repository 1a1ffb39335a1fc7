using System.Diagnostics;
using System.Text.Json;
using EdgeEeg.Workbench.Ward;

namespace EdgeEeg.Tests.Ward;

internal static class Waiting
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(25);

    public static async Task Until(this Beds beds, Func<WardView, bool> holds)
    {
        for (var watch = Stopwatch.StartNew(); !holds(beds.View()); await Task.Delay(20))
        {
            if (watch.Elapsed > Patience)
            {
                Assert.Fail(JsonSerializer.Serialize(beds.View()));
            }
        }
    }
}
