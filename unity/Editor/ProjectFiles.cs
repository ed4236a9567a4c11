#nullable enable
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using UnityEditor;
using UnityEditor.AssetImporters;

namespace Mottle.Unity.Importing
{
    /// <summary>Serves a recipe the project's files, keeps each, and has the recipe imported again when one changes.</summary>
    internal sealed class ProjectFiles : RecipeFiles
    {
        private readonly AssetImportContext context;
        private readonly Dictionary<string, byte[]> opened = new();

        public ProjectFiles(AssetImportContext context) => this.context = context;

        /// <summary>Sorted, since an import must give the same asset every time.</summary>
        public StoredFile[] Opened => opened.OrderBy(file => file.Key, StringComparer.Ordinal)
            .Select(file => new StoredFile { path = file.Key, bytes = file.Value }).ToArray();

        /// <summary>A package's files need not lie where their path in the project says.</summary>
        public static byte[] Read(string path) => File.ReadAllBytes(FileUtil.GetPhysicalPath(path));

        public override Stream Open(string path)
        {
            if (!path.StartsWith("Assets/", StringComparison.Ordinal) && !path.StartsWith("Packages/", StringComparison.Ordinal))
            {
                throw new UnauthorizedAccessException("it lies outside Assets and Packages");
            }

            // Before reading, so that a missing file is noticed when it arrives.
            context.DependsOnSourceAsset(path);
            return new MemoryStream(opened[path] = Read(path), writable: false);
        }
    }
}
