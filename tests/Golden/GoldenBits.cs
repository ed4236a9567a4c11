using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;

#pragma warning disable IDE0161 // Unity's C# 9 has no file-scoped namespaces.
namespace Mottle.Golden
{
    /// <summary>
    /// Compares this runtime's values for the recipes in a folder with the digests in its bits.txt. It keeps to the public API
    /// and to what .NET Standard 2.1 has, so that it runs wherever the library does.
    /// </summary>
    internal static class GoldenBits
    {
        private const string Header = "# recipe, precision, dimensions, FNV-1a digest of the samples' bits, first sample";

        /// <summary>The lines of bits.txt that this runtime does not reproduce.</summary>
        /// <param name="folder">Holds bits.txt and recipes/.</param>
        /// <param name="engine">What computes the values.</param>
        /// <param name="count">How many lines were compared.</param>
        /// <param name="every">Compares only one line in this many, for a slow runtime. An odd number takes in every precision and dimension.</param>
        public static List<string> Check(string folder, Engine engine, out int count, int every = 1)
        {
            string[] pinned = File.ReadAllLines(Path.Combine(folder, "bits.txt")).Skip(1).ToArray();
            List<Func<string>> lines = Lines(folder, engine);
            count = (lines.Count + every - 1) / every;
            return lines.Count != pinned.Length
                ? new List<string> { $"bits.txt has {pinned.Length} lines for {lines.Count} cases" }
                : Enumerable.Range(0, count).Select(i => (Wanted: pinned[i * every], Found: lines[i * every]()))
                    .Where(line => Digested(line.Found) != Digested(line.Wanted))
                    .Select(line => $"expected '{line.Wanted}' but found '{line.Found}'").ToList();
        }

        public static void Write(string folder) => File.WriteAllText(
            Path.Combine(folder, "bits.txt"), Header + "\n" + string.Concat(Lines(folder, Engine.Interpreter).Select(line => line() + "\n")));

        /// <summary>What the recipes call "picture" and "volume": 13 x 7 pixels of three channels, and 7 x 13 x 3 of one.</summary>
        private static RecipeFiles Images()
        {
            float[] values = Enumerable.Range(0, 13 * 7 * 3).Select(i => (float)(i * i % 251 / 255.0)).ToArray();
            return RecipeFiles.FromImages(Field.Image("picture", new Pixels(values, 13, 7, 3)).Images
                .Concat(Field.Image("volume", Pixels.Volume(values, 7, 13, 3)).Images));
        }

        /// <summary>A line without its first sample, which is only there for a reader, and which runtimes may print differently.</summary>
        private static string Digested(string line) => string.Join(" ", line.Split(' ').Take(4));

        private static List<Func<string>> Lines(string folder, Engine engine)
        {
            var lines = new List<Func<string>>();
            foreach (string path in Directory.GetFiles(Path.Combine(folder, "recipes"), "*.mottle").OrderBy(Path.GetFileName, StringComparer.Ordinal))
            {
                Field field = RecipeDocument.Parse(File.ReadAllText(path), Images()).Result;
                foreach (Precision precision in new[] { Precision.Single, Precision.Double })
                {
                    string name = Path.GetFileNameWithoutExtension(path) + (precision == Precision.Single ? " single " : " double ");

                    // Grids and points must agree, so taking turns covers both with half the kernels.
                    lines.AddRange(Enumerable.Range(1, 4).Select(dims => (Func<string>)(() =>
                        name + dims + " " + Digest(field.Compile(precision, engine), dims, asGrid: (dims + (int)precision) % 2 == 0))));
                }
            }

            return lines;
        }

        private static string Digest(Sampler sampler, int dims, bool asGrid)
        {
            try
            {
                sampler.Validate(dims);
            }
            catch (FieldException)
            {
                return "refused";
            }

            Grid At(Axes<double> origin, Axes<double> step) => dims switch
            {
                1 => new Grid(131) { Origin = origin, Step = step },
                2 => new Grid(19, 7) { Origin = origin, Step = step },
                3 => new Grid(19, 4, 3) { Origin = origin, Step = step },
                _ => new Grid(19, 3, 2, 2) { Origin = origin, Step = step },
            };

            double far = sampler.Precision == Precision.Double ? 1e12 : 1e4;
            float[] samples = Samples(sampler, At((-40.25, -9, -3.5, 0), (4.125, 6.5, 9.75, 21)), asGrid)
                .Concat(Samples(sampler.WithSeed(0x9000_0007).WithTime(1.375), At((far, -far, far, -far), 5.25), asGrid))
                .ToArray();
            ulong digest = 14695981039346656037;
            foreach (byte part in samples.SelectMany(sample => BitConverter.GetBytes(float.IsNaN(sample) ? -1 : BitConverter.SingleToInt32Bits(sample))))
            {
                digest = unchecked((digest ^ part) * 1099511628211);
            }

            return digest.ToString("x16", CultureInfo.InvariantCulture) + " " + samples[0].ToString("G6", CultureInfo.InvariantCulture);
        }

        private static float[] Samples(Sampler sampler, Grid grid, bool asGrid)
        {
            float[] samples = new float[grid.Count * sampler.Channels];
            double[] Along(int axis)
            {
                int stride = Enumerable.Range(0, axis).Aggregate(1, (product, inner) => product * grid.Size[inner]);
                return Enumerable.Range(0, (int)grid.Count).Select(i => grid.Origin[axis] + i / stride % grid.Size[axis] * grid.Step[axis]).ToArray();
            }

            switch (asGrid ? 0 : grid.Dimensions)
            {
                case 0: sampler.Fill(samples, grid); break;
                case 1: sampler.Sample(Along(0), samples); break;
                case 2: sampler.Sample(Along(0), Along(1), samples); break;
                case 3: sampler.Sample(Along(0), Along(1), Along(2), samples); break;
                default: sampler.Sample(Along(0), Along(1), Along(2), Along(3), samples); break;
            }

            return samples;
        }
    }
}
