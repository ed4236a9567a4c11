using System;
using System.IO;
using System.Linq;
using System.Reflection;
using Mottle.Unity;
using UnityEditor.AssetImporters;
using UnityEditor.Build;
using UnityEngine;

/// <summary>Plays the editor's part: imports each file in turn into one asset, and runs the sample with it, away from the files.</summary>
internal static class Editor
{
    private static readonly Type[] Types = Assembly.Load("Mottle.Unity.Editor").GetTypes();

    /// <summary>This compiles only while the package's namespace leaves Unity's names alone.</summary>
    public static (Bounds, Grid) UnitysOwn => default;

    private static void Main(string[] paths)
    {
        var linker = (IUnityLinkerProcessor)Activator.CreateInstance(Types.Single(typeof(IUnityLinkerProcessor).IsAssignableFrom));
        Console.WriteLine(paths.Length == 0 ? File.ReadAllText(linker.GenerateAdditionalLinkXmlFile(null, null)) : "");
        var terrain = new RecipeTerrain { recipe = "value().unit()", seed = 3 };
        if (paths.Length == 0)
        {
            terrain.Start();
        }

        terrain.asset = ScriptableObject.CreateInstance<RecipeAsset>();
        foreach (string path in paths)
        {
            Reload(Import(path), terrain.asset);
            Directory.Move("Assets", "Gone");
            try
            {
                terrain.Start();
            }
            catch (Mottle.RecipeException error)
            {
                Console.WriteLine($"thrown for line {error.Line}");
            }

            Directory.Move("Gone", "Assets");
        }
    }

    private static object Import(string path)
    {
        var context = new AssetImportContext(path);
        Type importer = Types.Single(type => type.GetCustomAttribute<ScriptedImporterAttribute>()?.fileExtensions[0] == path.Split('.').Last());
        ((ScriptedImporter)Activator.CreateInstance(importer)).OnImportAsset(context);
        return context.mainObject;
    }

    /// <summary>Copies only what Unity's serialiser would.</summary>
    private static object Reload(object from, object into)
    {
        foreach (FieldInfo field in from.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic))
        {
            if (!field.IsInitOnly && (field.IsPublic || field.IsDefined(typeof(SerializeField))))
            {
                field.SetValue(into, Copy(field.GetValue(from)));
            }
        }

        (into as ISerializationCallbackReceiver)?.OnAfterDeserialize();
        return into;
    }

    private static object Copy(object value)
    {
        if (value is object[] items)
        {
            var copy = (object[])items.Clone();
            Array.ConvertAll(items, Copy).CopyTo(copy, 0);
            return copy;
        }

        return value is string or byte[] ? value : value.GetType().IsSerializable ? Reload(value, Activator.CreateInstance(value.GetType())) : null;
    }
}
