// The few members of Unity's that the package uses, declared as Unity declares them. They print what they are told.
using System;

namespace UnityEditor
{
    public static class FileUtil
    {
        public static string GetPhysicalPath(string path) =>
            path.Replace("Packages/com.mottle.noise", Environment.GetEnvironmentVariable("PACKAGE"));
    }
}

namespace UnityEditor.AssetImporters
{
    public class ScriptedImporterAttribute : Attribute
    {
        public ScriptedImporterAttribute(int version, string ext) => fileExtensions = new[] { ext };
        public string[] fileExtensions { get; }
    }
    public abstract class ScriptedImporter { public abstract void OnImportAsset(AssetImportContext ctx); }
    public class AssetImportContext
    {
        private UnityEngine.Object added;
        public AssetImportContext(string path) => assetPath = path;
        public string assetPath { get; }
        public UnityEngine.Object mainObject { get; private set; }
        public void AddObjectToAsset(string identifier, UnityEngine.Object obj) => added = obj;
        public void SetMainObject(UnityEngine.Object obj) => mainObject = obj == added ? obj : throw new InvalidOperationException();
        public void DependsOnSourceAsset(string path) => Console.WriteLine($"depends on {path}");
        public void LogImportError(string msg, UnityEngine.Object obj = null) => Console.WriteLine($"error: {msg}");
        public void LogImportWarning(string msg, UnityEngine.Object obj = null) => Console.WriteLine($"warning: {msg}");
        internal void LogImportError(string msg, string file, int line, UnityEngine.Object obj = null) =>
            Console.WriteLine($"error at {file}:{line}: {msg}");
        internal void LogImportWarning(string msg, string file, int line, UnityEngine.Object obj = null) =>
            Console.WriteLine($"warning at {file}:{line}: {msg}");
    }
}

namespace UnityEditor.Build.Reporting { public class BuildReport { } }

namespace UnityEditor.UnityLinker { public class UnityLinkerBuildPipelineData { } }

namespace UnityEditor.Build
{
    public interface IOrderedCallback { int callbackOrder { get; } }
    public interface IUnityLinkerProcessor : IOrderedCallback
    {
        string GenerateAdditionalLinkXmlFile(Reporting.BuildReport report, UnityLinker.UnityLinkerBuildPipelineData data);
    }
}
