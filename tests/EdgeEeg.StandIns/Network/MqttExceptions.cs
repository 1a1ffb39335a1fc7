namespace nanoFramework.M2Mqtt.Exceptions;

/// <summary>The socket or the TLS handshake failed.</summary>
internal sealed class MqttConnectionException(Exception cause) : Exception(null, cause);

/// <summary>The broker closed the connection, or did not answer in time.</summary>
internal sealed class MqttCommunicationException : Exception;

/// <summary>The queue is full.</summary>
internal sealed class MqttClientException : Exception;
