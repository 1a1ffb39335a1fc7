using System.Reflection;
using System.Runtime.CompilerServices;

[assembly: AssemblyVersion("0.1.0.0")]

// The two test programs for nanoCLR.
[assembly: InternalsVisibleTo("EdgeEeg.Probe")]
[assembly: InternalsVisibleTo("NFUnitTest")]
