#nullable enable
using System;
using UnityEngine;

// Scripts that import only this namespace keep UnityEngine's Bounds and Grid, whose names Mottle's namespace has too.
namespace Mottle.Unity
{
    /// <summary>A <c>.mottle</c> file of the project, with every file that it reads. Any thread may use its members.</summary>
    public sealed class RecipeAsset : ScriptableObject, ISerializationCallbackReceiver
    {
        [SerializeField, HideInInspector]
        private string path = "";

        [SerializeField, TextArea(3, 40)]
        private string text = "";

        [SerializeField, HideInInspector]
        private StoredFile[] files = Array.Empty<StoredFile>();

        [NonSerialized]
        private RecipeDocument? document;

        [NonSerialized]
        private Sampler? sampler;

        /// <summary>The recipe as it was written.</summary>
        public string Text => text;

        /// <summary>The recipe's result and its named outputs.</summary>
        /// <exception cref="RecipeException">The recipe has a mistake, which the console showed when it was imported.</exception>
        public RecipeDocument Document => document ??= RecipeDocument.Parse(text, new StoredFiles(files), path);

        /// <summary>The recipe's result, to build on, or to compile in double precision.</summary>
        /// <exception cref="RecipeException">The recipe has a mistake.</exception>
        public Field Field => Document.Result;

        /// <summary>A sampler with seed 0 and default parameters. It is kept, so that all who use the asset share its kernels.</summary>
        /// <exception cref="RecipeException">The recipe has a mistake.</exception>
        public Sampler Sampler => sampler ??= Field.Compile();

        void ISerializationCallbackReceiver.OnBeforeSerialize()
        {
        }

        // When the file changes, the editor reads the new import into the object that scripts already hold.
        void ISerializationCallbackReceiver.OnAfterDeserialize() => (document, sampler) = (null, null);

        internal void Store(string path, string text, StoredFile[] files) => (this.path, this.text, this.files) = (path, text, files);
    }
}
