// The stand-ins have the names of .NET's own types, so their assembly is behind an alias. For those that are not in
// this namespace, write "extern alias StandIns;" at the top of the file.
extern alias StandIns;

global using StandIns::EdgeEeg.StandIns;
