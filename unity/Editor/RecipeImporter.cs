#nullable enable
using System;
using UnityEditor.AssetImporters;
using UnityEngine;

namespace Mottle.Unity.Importing
{
    /// <summary>Makes each <c>.mottle</c> file a <see cref="RecipeAsset"/>, even a faulty one, so that references to it survive a slip.</summary>
    [ScriptedImporter(1, "mottle")]
    internal sealed class RecipeImporter : ScriptedImporter
    {
        public override void OnImportAsset(AssetImportContext context)
        {
            var asset = ScriptableObject.CreateInstance<RecipeAsset>();
            context.AddObjectToAsset("recipe", asset);
            context.SetMainObject(asset);

            var files = new ProjectFiles(context);
            string text = "";
            try
            {
                text = Recipe.Decode(ProjectFiles.Read(context.assetPath));
                foreach (RecipeWarning warning in RecipeDocument.Parse(text, files, context.assetPath).Warnings)
                {
                    ImportMessages.Log(context, warning, asset);
                }
            }
            catch (RecipeException error)
            {
                if (!HasOnlyFunctions(error))
                {
                    ImportMessages.Log(context, error, asset);
                }
            }

            asset.Store(context.assetPath, text, files.Opened);
        }

        /// <summary>A file that is only there for others to <c>use</c> has no result, and that is no mistake.</summary>
        private static bool HasOnlyFunctions(RecipeException error) =>
            error.File == null && error.Reason.StartsWith("the recipe has no result", StringComparison.Ordinal) && error.Reason.Contains("a call of");
    }
}
