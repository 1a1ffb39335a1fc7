using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("EdgeEeg.Bedside.Nano")]
[assembly: InternalsVisibleTo("EdgeEeg.Esp32")]
[assembly: InternalsVisibleTo("EdgeEeg.Esp32.Stock")]
[assembly: InternalsVisibleTo("NFUnitTest")]
[assembly: InternalsVisibleTo("EdgeEeg.Probe")]
[assembly: InternalsVisibleTo("EdgeEeg.Workbench")]
[assembly: InternalsVisibleTo("EdgeEeg.Training")]
[assembly: InternalsVisibleTo("EdgeEeg.Reports")]
[assembly: InternalsVisibleTo("edgeeeg")]
[assembly: InternalsVisibleTo("EdgeEeg.StandIns")]
[assembly: InternalsVisibleTo("EdgeEeg.Tests")]
[assembly: InternalsVisibleTo("EdgeEeg.Benchmarks")]
