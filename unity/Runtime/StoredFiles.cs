#nullable enable
using System;
using System.IO;

namespace Mottle.Unity
{
    /// <summary>A file that a recipe read on import, by its path in the project.</summary>
    [Serializable]
    internal sealed class StoredFile
    {
        public string path = "";
        public byte[] bytes = Array.Empty<byte>();
    }

    /// <summary>Serves a recipe its files in a player, which has no Assets folder.</summary>
    internal sealed class StoredFiles : RecipeFiles
    {
        private readonly StoredFile[] files;

        public StoredFiles(StoredFile[] files) => this.files = files;

        public override Stream Open(string path)
        {
            StoredFile file = Array.Find(files, each => each.path == path) ?? throw new FileNotFoundException();
            return new MemoryStream(file.bytes, writable: false);
        }
    }
}
