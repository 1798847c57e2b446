using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("HxController.Esp32")]
[assembly: InternalsVisibleTo("HxController.SelfTest.Nano")]
[assembly: InternalsVisibleTo("HxController.StandIns.Nano")]
