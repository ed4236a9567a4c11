// The few members of Unity's that the package uses, declared as Unity declares them.
using System;

namespace UnityEngine
{
    public class Object { }
    public class ScriptableObject : Object
    {
        public static T CreateInstance<T>() where T : ScriptableObject => Activator.CreateInstance<T>();
    }
    public interface ISerializationCallbackReceiver
    {
        void OnBeforeSerialize();
        void OnAfterDeserialize();
    }
    public struct Vector3 { public float x, y, z; }
    public struct Bounds { }
    public class Grid { }
    public class Transform { public Vector3 position = new Vector3 { x = 1000, y = 9, z = -500 }; }
    public class TerrainData
    {
        public int heightmapResolution = 33;
        public Vector3 size = new Vector3 { x = 320, y = 9, z = 640 };
        public void SetHeights(int x, int y, float[,] heights) => Console.WriteLine($"height {BitConverter.SingleToInt32Bits(heights[32, 1])}");
    }
    public class Terrain { public TerrainData terrainData = new TerrainData(); }
    public class MonoBehaviour : Object
    {
        public Transform transform = new Transform();
        public T GetComponent<T>() where T : new() => new T();
    }
    public class RequireComponent : Attribute { public RequireComponent(Type type) { } }
    public class ContextMenu : Attribute { public ContextMenu(string name) { } }
    public class TooltipAttribute : Attribute { public TooltipAttribute(string tooltip) { } }
    public class TextAreaAttribute : Attribute
    {
        public TextAreaAttribute() { }
        public TextAreaAttribute(int minLines, int maxLines) { }
    }
    public class SerializeField : Attribute { }
    public class HideInInspector : Attribute { }
}
