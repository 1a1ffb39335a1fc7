namespace EdgeEeg.Device;

/// <summary>The lines of settings.txt that name an MQTT broker.</summary>
public sealed class TelemetrySettings
{
    public const string Template = "";

    private TelemetrySettings(string host) => Host = host;

    public string Host { get; }

    /// <summary>Null without a host: telemetry is then off.</summary>
    public static TelemetrySettings? Read(SettingsFile file) =>
        file.Text("mqtt_host") is string host ? new TelemetrySettings(host) : null;
}
