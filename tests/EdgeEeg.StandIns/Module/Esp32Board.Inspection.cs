using EdgeEeg.Device;
using EdgeEeg.StandIns;

namespace EdgeEeg.Esp32;

internal abstract partial class Esp32Board
{
    static partial void Inspect(Controller device) => Esp32Module.Current.Device = device;
}
