namespace EdgeEeg.Device;

/// <summary>The lines of settings.txt that name an MQTT broker. See docs/telemetry.md.</summary>
public sealed class TelemetrySettings
{
    public const string Template =
        "\r\n# An MQTT broker to send the status to; none if empty. For TLS, mqtt_ca names its CA's file on this card."
        + "\r\nmqtt_host =\r\nmqtt_port =\r\nmqtt_user =\r\nmqtt_password =\r\nmqtt_ca =\r\n";

    private const int PlainPort = 1883, TlsPort = 8883;

    /// <summary>A name or an IPv4 address.</summary>
    public readonly string Host;

    public readonly int Port;

    public readonly string? User, Password;

    /// <summary>The card's file with the certificate of the broker's CA. Null for a connection without TLS.</summary>
    public readonly string? AuthorityFile;

    /// <summary>Whether a line was wrong. Nothing is sent then, as a guess could give the password away.</summary>
    public readonly bool IsWrong;

    private TelemetrySettings(SettingsFile file)
    {
        Host = file.List("mqtt_host") ?? "";
        IsWrong = Refuses(file, !IsName(Host), "mqtt_host is only a name or an IPv4 address, such as 192.168.1.5");

        AuthorityFile = file.List("mqtt_ca");
        IsWrong |= Refuses(file, !IsName(AuthorityFile ?? ""), "mqtt_ca is a file's name on this card, such as ca.crt");

        string? typedPort = file.List("mqtt_port");
        long port = typedPort != null ? Decimals.Whole(typedPort) : AuthorityFile == null ? PlainPort : TlsPort;
        Port = (int)port;
        IsWrong |= Refuses(file, port is < 1 or > 65535, "mqtt_port must be a whole number from 1 to 65535")
            || Refuses(file, port == TlsPort && AuthorityFile == null, "port 8883 is for TLS, which needs mqtt_ca");

        User = file.TextBeforeComment("mqtt_user", out _);
        Password = file.Text("mqtt_password");
        IsWrong |= Refuses(file, Password != null && User == null, "mqtt_password needs mqtt_user");
    }

    /// <summary>Null without a host: telemetry is then off.</summary>
    public static TelemetrySettings? Read(SettingsFile file)
    {
        var settings = new TelemetrySettings(file);
        return settings.Host.Length == 0 ? null : settings;
    }

    private static bool IsName(string text) =>
        text.ToLower().TrimStart("abcdefghijklmnopqrstuvwxyz0123456789-_.".ToCharArray()).Length == 0
        && !Texts.Begins(text, ".");

    private bool Refuses(SettingsFile file, bool isWrong, string problem)
    {
        // Without a host the other lines may stay, whatever they say.
        if (isWrong && Host.Length > 0)
        {
            file.Complain(problem);
        }

        return isWrong;
    }
}
