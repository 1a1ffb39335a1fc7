namespace EdgeEeg.Device;

/// <summary>
/// The setting "name". It goes as it is into file names, BDF headers and MQTT topics, so it has only ASCII letters and
/// digits, with '-' or '_' between them.
/// </summary>
public static class DeviceName
{
    /// <summary>The longest host name that nanoFramework takes.</summary>
    public const int MostCharacters = 32;

    /// <summary>The rest of a MAC address names the chip's maker.</summary>
    private const int IdBytes = 3;

    /// <summary>As in edgeeeg-a1b2c3.</summary>
    /// <param name="chipId">A MAC address, or null where there is none.</param>
    public static string FromId(byte[]? chipId)
    {
        int id = 0;
        for (int at = IdBytes; chipId != null && at > 0; at--)
        {
            id = (id << 8) | chipId[chipId.Length - at];
        }

        return "edgeeeg-" + id.ToString("X6").ToLower();
    }

    /// <summary>With hyphens for spaces; null if the file has none that can be used.</summary>
    public static string? Read(SettingsFile file)
    {
        if (file.List("name") is not string typed)
        {
            return null;
        }

        char[] name = typed.ToCharArray();
        bool isValid = name.Length <= MostCharacters;
        for (int at = 0; at < name.Length; at++)
        {
            name[at] = name[at] == ' ' ? '-' : name[at];
            isValid &= name[at] is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or (>= '0' and <= '9')
                || (name[at] is '-' or '_' && at > 0 && at < name.Length - 1);
        }

        if (!isValid)
        {
            file.Complain("name has up to 32 letters from A to Z and digits, with - or _ between them");
        }

        return isValid ? new string(name) : null;
    }

    /// <summary>A host name may have no underscore.</summary>
    public static string ForHost(string name)
    {
        char[] host = name.ToCharArray();
        for (int at = 0; at < host.Length; at++)
        {
            host[at] = host[at] == '_' ? '-' : host[at];
        }

        return new string(host);
    }
}
