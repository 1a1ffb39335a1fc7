namespace EdgeEeg.Device.Ports;

/// <summary>Bytes that nobody can predict. On an ESP32 that holds only while the radio is on.</summary>
public interface IRandom
{
    void Fill(byte[] bytes);
}
