namespace EdgeEeg.Hardware.Model;

internal sealed class Part(string reference, PartType type)
{
    private readonly Dictionary<Pin, string?> _nets = [];

    public string Reference => reference;

    public PartType Type => type;

    /// <summary>The pins that the design has decided on, each with its net, or null if it is open on purpose.</summary>
    public IReadOnlyDictionary<Pin, string?> Nets => _nets;

    public bool Has(string pinName) => type.Pins.Any(pin => pin.Name == pinName);

    public string? NetOf(string pinName) => _nets[type.Pins.First(pin => pin.Name == pinName)];

    /// <summary>Whether this is a part with two pins, between these nets.</summary>
    public bool Joins(string? one, string? other) =>
        type.Pins.Length == 2 && _nets.ContainsValue(one) && _nets.ContainsValue(other);

    public void Connect(Pin pin, string? net) => _nets.Add(pin, net);
}
