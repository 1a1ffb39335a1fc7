using System.Text;
using EdgeEeg.StandIns;

namespace System.Security.Cryptography.X509Certificates;

/// <summary>System.Net X509Certificate.cs:62. Nothing is decoded here: the text stands for the certificate.</summary>
internal sealed class X509Certificate
{
    /// <summary>PEM must end with a zero (nf ssl_generic_init_internal.cpp:222).</summary>
    public X509Certificate(byte[] certificate)
    {
        Esp32Module.NativeCall();
        Text = certificate is [.. byte[] text, 0] ? Encoding.UTF8.GetString(text) : "";
        if (!Text.Contains("-----BEGIN CERTIFICATE-----", StringComparison.Ordinal))
        {
            throw new ArgumentException(null, nameof(certificate));
        }
    }

    public string Text { get; }
}
