#nullable enable
using System;
using System.Reflection;
using UnityEditor.AssetImporters;

namespace Mottle.Unity.Importing
{
    /// <summary>Puts a recipe's errors and warnings in the console, as a compiler's appear there.</summary>
    internal static class ImportMessages
    {
        public static void Log(AssetImportContext context, RecipeException error, RecipeAsset asset)
        {
            string file = error.File ?? context.assetPath;
            string message = Word(file, error.Line, error.Column, error.Reason, error.Message);
            if (!TryLogAtLine(context, nameof(context.LogImportError), message, file, error.Line, asset))
            {
                context.LogImportError(message, asset);
            }
        }

        public static void Log(AssetImportContext context, RecipeWarning warning, RecipeAsset asset)
        {
            string file = warning.Location.File ?? context.assetPath;
            string message = Word(file, warning.Location.Line, warning.Location.Column, warning.Reason, warning.ToString());
            if (!TryLogAtLine(context, nameof(context.LogImportWarning), message, file, warning.Location.Line, asset))
            {
                context.LogImportWarning(message, asset);
            }
        }

        /// <summary>Below its first line, the whole message shows the place with a caret, and the calls that led there.</summary>
        private static string Word(string file, int line, int column, string reason, string whole)
        {
            int end = whole.IndexOf('\n');
            return FormattableString.Invariant($"{file}({line},{column}): {reason}") + (end < 0 ? "" : whole.Substring(end));
        }

        /// <summary>
        /// The public methods give a message their caller's file and line, so a double click would open this file.
        /// Unity 2021.3 to 6 have internal overloads that take a file and a line.
        /// </summary>
        private static bool TryLogAtLine(AssetImportContext context, string name, string message, string file, int line, RecipeAsset asset)
        {
            const BindingFlags Any = BindingFlags.Instance | BindingFlags.NonPublic | BindingFlags.Public;
            Type[] parameters = { typeof(string), typeof(string), typeof(int), typeof(UnityEngine.Object) };
            MethodInfo? method = typeof(AssetImportContext).GetMethod(name, Any, null, parameters, null);
            method?.Invoke(context, new object[] { message, file, line, asset });
            return method != null;
        }
    }
}
