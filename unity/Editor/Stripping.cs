#nullable enable
using System.IO;
using UnityEditor;
using UnityEditor.Build;
using UnityEditor.Build.Reporting;
using UnityEditor.UnityLinker;

namespace Mottle.Unity.Importing
{
    /// <summary>Hands link.xml to Unity's linker, which by itself reads only those under Assets.</summary>
    internal sealed class Stripping : IUnityLinkerProcessor
    {
        public int callbackOrder => 0;

        public string GenerateAdditionalLinkXmlFile(BuildReport report, UnityLinkerBuildPipelineData data) =>
            Path.GetFullPath(FileUtil.GetPhysicalPath("Packages/com.mottle.noise/Editor/link.xml"));
    }
}
