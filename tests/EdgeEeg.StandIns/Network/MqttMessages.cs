namespace nanoFramework.M2Mqtt.Messages;

internal enum MqttQoSLevel : byte
{
    AtMostOnce,
    AtLeastOnce,
}

/// <summary>MQTT 5's codes. Those of 3.1.1 are cast to it as they come (M2Mqtt MqttMsgConnack.cs:175).</summary>
internal enum MqttReasonCode
{
    Success,
}

internal sealed class MqttMsgPublishedEventArgs(bool isPublished) : EventArgs
{
    public bool IsPublished => isPublished;
}
