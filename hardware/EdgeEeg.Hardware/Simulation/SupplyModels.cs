using EdgeEeg.Hardware.Design;

namespace EdgeEeg.Hardware.Simulation;

/// <summary>Behavioural models of the supply's chips, written from their datasheets' figures.</summary>
/// <remarks>
/// They have a threshold, a ramp, a resistance, a current limit and the pass transistor's diode. They have no control
/// loop, so they cannot ring or overshoot. The pin "dead" stops a chip while it is at 1 V.
/// </remarks>
internal static class SupplyModels
{
    // TPS7A90 datasheet, with SS_CTRL grounded.
    private const double SoftStartAmps = 6.2e-6;

    // TI gives 15 Ω at 5 V, and it rises as the input falls.
    private const double PumpOhms = 20;

    // The TPS3808's, with CT open.
    private const double ReleaseSeconds = 20e-3;

    /// <summary>The Schottky diode has the figures of Diodes' model of the DFLS220L. The others are generic.</summary>
    public static string Library { get; } = Invariant($$"""
        .model schottky d(is=25u rs=0.047 n=1 eg=0.69 xti=2)
        .model body d(is=1e-12 rs=0.1)
        .model npn npn(is=1e-14 bf=100)
        .model pfet pmos(vto=-0.9 kp=5)
        .func above(x,width) {0.5+0.5*tanh(x/width)}

        .subckt positive in out fb en ss dead ref=1 ohms=1 amps=1
        Bon 0 on i=above(v(en)-0.75,0.05)*above(v(in)-1.3,0.05)*(1-v(dead))-v(on)
        Con on 0 10u
        Bramp 0 ss i=v(on)*{{SoftStartAmps}}*tanh((ref-v(ss))/10m)-pwr(max(0,0.5-v(on)),2)*v(ss)/1k
        Cramp ss 0 1n
        Bpass in out i=v(on)*tanh(max(0,v(ss)-v(fb))/5m)*amps*tanh(v(in,out)/(ohms*amps))
        Dbody out in body
        .ends

        .subckt negative in out fb en dead ref=1 ohms=1 amps=1
        Bon 0 on i=above(-v(en)-1.5,0.1)*(1-v(dead))-v(on)
        Con on 0 100u
        Bpass out in i=v(on)*tanh(max(0,v(fb)-ref)/10m)*amps*tanh(v(out,in)/(ohms*amps))
        Dbody in out body
        .ends

        .subckt pump in out dead
        Bflow flow 0 v=above(v(in)-1.6,0.05)*(1-v(dead))*max(0,v(in)+v(out))/{{PumpOhms}}
        Gout out 0 flow 0 1
        Gin in 0 flow 0 1
        .ends

        .subckt supervisor vdd sense reset dead
        Bgood good 0 v=above(v(sense)-{{Supplies.CutOffSenseVolts}},0.2m)*above(v(vdd)-1.65,0.05)
        Btimer 0 timer i=v(good)*(1-v(timer))-(1-v(good))*v(timer)
        Ctimer timer 0 {{ReleaseSeconds}}
        Breset reset 0 i=v(reset)*above(0.63-v(timer),0.01)*(1-v(dead))/1k
        .ends
        """);

    /// <summary>The pins whose short makes a chip pass its input, or null if it has no such failure.</summary>
    public static (string From, string To)? PathThrough(Part part) =>
        part.Has("IN") ? ("IN", "OUT")
        : part.Type == Devices.CellSupervisor ? ("VDD", "RESET")
        : part.Type == Devices.Npn ? ("C", "E")
        : part.Type == Devices.PChannelFet ? ("D", "S")
        : part.Type == Devices.SlideSwitch ? ("ON", "COM")
        : null;
}
