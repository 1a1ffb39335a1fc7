using System.Text.RegularExpressions;
using EdgeEeg.Workbench.Ward;

namespace EdgeEeg.Tests.Ward;

/// <summary>The real 'edgeeeg ward'.</summary>
/// <param name="password">For its environment; null for none.</param>
internal sealed partial class WardProcess(string secrets, string password, params string[] arguments)
    : PageProcess(
        ["ward", "--secrets", secrets, .. arguments],
        start => start.Environment[WardRun.PasswordVariable] = password)
{
    public static WardProcess Embedding(string secrets, int port = 0) =>
        new(secrets, null, "--listen", "127.0.0.1:0", "--port", $"{port}");

    public static WardProcess On(Mosquitto broker, string secrets) =>
        new(secrets, Mosquitto.Password, "--broker", broker.Address, "--user", Mosquitto.User, "--port", "0");

    /// <summary>What it said to put into a bed's settings.txt.</summary>
    public string Setting(string name) =>
        SettingLine().Matches(Said).Single(line => line.Groups[1].Value == name).Groups[2].Value;

    /// <summary>A bed that was set up as the ward said.</summary>
    public Task<LightBed> NewBed(string name) => LightBed.Connect(
        name, int.Parse(Setting("mqtt_port"), null), Setting("mqtt_password"), Setting("mqtt_user"));

    [GeneratedRegex(@"^  (\w+) = (.*)$", RegexOptions.Multiline)]
    private static partial Regex SettingLine();
}
