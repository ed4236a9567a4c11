using System.Drawing;
using Mottle.Imaging.Formats;
using Mottle.Imaging.Planning;
using Mottle.Imaging.Streaming;

namespace Mottle.Imaging;

/// <summary>Carries out a plan, or one for each named output: measures what they left open, then writes their files side by side.</summary>
internal sealed class BakeRun
{
    private readonly Passes passes = new();
    private readonly Workers allWorkers;
    private readonly BakeJob[] jobs;

    public BakeRun(BakePlan[] plans, IProgress<double>? progress, CancellationToken cancellation)
    {
        int[] surveyed = [.. Enumerable.Range(0, plans.Length).Where(index => plans[index].MeasuresRange)];
        Canvas[] surveys = Array.ConvertAll(surveyed, index => plans[index].WholeCanvas());
        double total = surveys.Sum(survey => (double)survey.Pixels) + plans.Sum(plan =>
            plan.Tiling?.Share.Sum(tile => (double)Work(plan, tile.Window)) ?? ((double)Work(plan, plan.Window) * plan.Numbers));
        long done = 0;
        int threads = plans.Select(plan => plan.Options.Threads).Where(most => most > 0).DefaultIfEmpty(Environment.ProcessorCount).Min();
        allWorkers = new(threads, pixels => progress?.Report(Interlocked.Add(ref done, pixels) / total), cancellation);

        var measured = new (double, double)[plans.Length];
        passes.Run(surveys, allWorkers, (i, canvas, workers) =>
            measured[surveyed[i]] = Measure.Range(canvas, Array.ConvertAll(plans[surveyed[i]].KnownRanges, range => range is null), workers));
        jobs = [.. plans.Select((plan, index) => new BakeJob(plan, measured[index], allWorkers))];
    }

    /// <inheritdoc cref="Passes.Pixels"/>
    public long SampledPixels => passes.Pixels;

    /// <param name="beforeWriting">Told each plan's warnings so far, so that they need not wait for the end of a long bake.</param>
    public BakeResult[] ToFiles(Action<IReadOnlyList<string>[]>? beforeWriting = null)
    {
        Array.ForEach(jobs, job => job.Check());
        beforeWriting?.Invoke(Array.ConvertAll(jobs, job => job.Warnings));
        Array.ForEach(jobs, job => job.Begin());
        WriteTiles(Array.FindAll(jobs, job => job.Plan.Tiling is not null));
        WriteTogether(Array.FindAll(jobs, job => job.Plan.Tiling is null));
        return Array.ConvertAll(jobs, job => job.Finish());
    }

    public BakeResult ToStream(Stream stream)
    {
        var job = jobs.Single();
        job.Writer.Write(stream, job.Plan.Window, number: 0, allWorkers);
        return job.Result([]);
    }

    /// <summary>The pixels that are sampled for one file. A textured mesh goes over its window twice.</summary>
    private static long Work(BakePlan plan, Rectangle window) =>
        plan.CanvasOf(plan.Sampler, window).Pixels * (plan is { Format: FileFormat.Glb, IsPainted: true } ? 2 : 1);

    /// <summary>Single or numbered files. None takes its name until all are written, so old and new frames or outputs never mix.</summary>
    private void WriteTogether(BakeJob[] jobs)
    {
        var files = jobs.ToDictionary(job => job, job => new AtomicFile?[job.Files.Length]);
        try
        {
            EachIndex(jobs, (number, having, workers) => Write(having, number, workers, (job, canvas, share) =>
            {
                using var stream = (files[job][number] = new(job.Files[number].Path)).Stream;
                job.Writer.Write(stream, canvas, number, share);
            }));
            AtomicFile.CommitAll([.. jobs.SelectMany(job => files[job]).OfType<AtomicFile>()]);
        }
        finally
        {
            files.Values.SelectMany(each => each).ToList().ForEach(file => file?.Dispose());
        }
    }

    private void WriteTiles(BakeJob[] jobs) => EachIndex(jobs, (index, having, workers) =>
    {
        BakeJob[] finished = Array.FindAll(having, job => job.Receipts.Covers(job.Files[index], job.Manifest));
        Array.ForEach(finished, job => workers.Advance(Work(job.Plan, job.Files[index].Window)));
        Write([.. having.Except(finished)], index, workers, (job, canvas, share) =>
        {
            using var file = new AtomicFile(job.Files[index].Path);
            job.Writer.Write(file.Stream, canvas, number: 0, share);
            file.Commit();
            job.Receipts.Add(job.Files[index], job.Manifest);
        });
    });

    /// <summary>Writes the file at one index for each job. A mesh samples its own heights and slopes, so it shares nothing.</summary>
    private void Write(BakeJob[] jobs, int index, Workers workers, Action<BakeJob, Canvas, Workers> write)
    {
        Canvas CanvasOf(BakeJob job) => job.Writer.CanvasOf(job.Files[index].Window, job.Plan.Tiling is null ? index : 0);
        foreach (BakeJob[] together in jobs is [{ Plan.Format: FileFormat.Glb }, ..] ? jobs.Chunk(1) : [jobs])
        {
            passes.Run(Array.ConvertAll(together, CanvasOf), workers, (i, canvas, share) => write(together[i], canvas, share));
        }

        Array.ForEach(jobs, job => job.Written[index] = true);
    }

    /// <summary>
    /// Works on each index of a file, with the jobs that have one there. Formats that are built in memory go one index at a time,
    /// since the limit on memory allows for one.
    /// </summary>
    private void EachIndex(BakeJob[] jobs, Action<int, BakeJob[], Workers> work)
    {
        int count = jobs.Select(job => job.Files.Length).DefaultIfEmpty().Max();
        void At(int index, Workers workers) => work(index, Array.FindAll(jobs, job => index < job.Files.Length), workers);
        if (count > 0 && !Array.Exists(jobs, job => job.Plan.Format is FileFormat.Glb or FileFormat.Gif))
        {
            allWorkers.ForEach(count, At);
            return;
        }

        for (int index = 0; index < count; index++)
        {
            At(index, allWorkers);
        }
    }
}
