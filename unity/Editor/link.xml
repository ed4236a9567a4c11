<!-- The engine that emits code finds some of Mottle's members, and a CoreCLR's vector types, by name, where the linker cannot see it. -->
<linker>
  <assembly fullname="Mottle" preserve="all" />
  <assembly fullname="System.Private.CoreLib" ignoreIfMissing="1">
    <type fullname="System.Runtime.Intrinsics.*" preserve="all" />
  </assembly>
</linker>
