namespace EdgeEeg.Device.Telemetry;

/// <summary>The port to an MQTT broker: one connection at a time, which only ever sends.</summary>
/// <remarks>
/// A call may keep the calling thread waiting, but no other. It returns why it failed, as a clause, or null.
/// </remarks>
public abstract class BrokerLink
{
    /// <summary>The broker sends the last will after one and a half of these without a word.</summary>
    public const int KeepAliveSeconds = 20;

    /// <summary>How long the broker may take to acknowledge a message.</summary>
    public const int PatienceMilliseconds = 5000;

    public const string Online = "true", Offline = "false";

    public const string UnknownHost = "its name was not found; check mqtt_host";
    public const string Unreachable = "it cannot be reached; check that it runs, and mqtt_host and mqtt_port";
    public const string Silent = "it does not answer";
    public const string Closed = "it closed the connection";
    public const string NoLogin = "it closed the connection before the login; check mqtt_port and mqtt_ca";
    public const string Refused = "it refuses the login; check mqtt_user and mqtt_password";
    public const string Unwilling = "it takes no clients at present, or none of this name";
    public const string Untrusted = "its certificate is out of date, not for mqtt_host, or not from the CA in mqtt_ca";
    public const string NoAuthority = "the file that mqtt_ca names holds no certificate in PEM form";

    public abstract bool IsConnected { get; }

    /// <summary>Logs in with MQTT 3.1.1 and a clean session. <see cref="Close"/> follows, also on failure.</summary>
    /// <param name="authority">What the CA's file holds; null for a connection without TLS.</param>
    /// <param name="willTopic">Where the broker is to retain <see cref="Offline"/> when the connection ends.</param>
    public abstract string? Connect(TelemetrySettings broker, byte[]? authority, string clientId, string willTopic);

    /// <summary>Sends a retained message with QoS 1, and waits until the broker has acknowledged it.</summary>
    public abstract string? Publish(string topic, byte[] message);

    /// <summary>Drops any connection without taking leave, so that the broker sends the last will.</summary>
    public abstract void Close();

    /// <summary>Here because the core has no encodings, and a loop in C# would cost more than the status.</summary>
    public abstract byte[] Utf8(string text);
}
