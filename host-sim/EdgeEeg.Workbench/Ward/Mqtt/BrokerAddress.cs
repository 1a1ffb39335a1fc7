namespace EdgeEeg.Workbench.Ward.Mqtt;

/// <summary>Where a broker is, and how to sign in.</summary>
public sealed record BrokerAddress(string Host, int Port)
{
    public const int PlainPort = 1883;
    public const int TlsPort = 8883;

    public string? User { get; init; }

    public bool UsesTls { get; init; }

    /// <summary>A PEM file with the certificates to trust; null for the system's.</summary>
    public string? AuthorityPath { get; init; }

    /// <summary>Reads HOST or HOST:PORT; null if it is neither.</summary>
    public static BrokerAddress? Parse(string text, bool usesTls) =>
        text.AsSpan().IndexOfAny("/@?# ") < 0 && Uri.TryCreate($"mqtt://{text}", UriKind.Absolute, out Uri? address)
        && address is { Host.Length: > 0, Port: not 0 }
            ? new(address.IdnHost, address.Port > 0 ? address.Port : usesTls ? TlsPort : PlainPort)
            {
                UsesTls = usesTls,
            }
            : null;

    public override string ToString() => Host.Contains(':') ? $"[{Host}]:{Port}" : $"{Host}:{Port}";
}
