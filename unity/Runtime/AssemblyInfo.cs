[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Mottle.Unity.Editor")]
