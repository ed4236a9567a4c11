using System.Drawing;
using Mottle.Imaging.Planning;

namespace Mottle.Imaging.Streaming;

/// <summary>
/// The samples of one file, as pages of rows. Each slice of each frame is a cell; a page holds cells side by side (a
/// sheet), one under another (a raw volume) or just one.
/// </summary>
internal sealed record Canvas(Sampler Sampler, Grid Grid, Rectangle Window, Timeline Timeline)
{
    public int Pages { get; init; } = 1;

    /// <summary>The first page's first cell, counting through all slices of all frames.</summary>
    public long FirstCell { get; init; }

    public long CellsPerPage { get; init; } = 1;

    public int Columns { get; init; } = 1;

    /// <summary>Whether a cell's last row has the smallest y.</summary>
    public bool Flipped { get; init; }

    /// <summary>The channels of cells that a sheet has no frame or slice for.</summary>
    public float[] Blank { get; init; } = [0];

    public int Channels => Sampler.Channels;

    public int Width => Window.Width * Columns;

    public long Height => Window.Height * ((CellsPerPage + Columns - 1) / Columns);

    public long Pixels => Width * Height * Pages;

    /// <summary>Every sample, in grid order.</summary>
    public static Canvas Stacked(Sampler sampler, Grid grid, Rectangle window, Timeline timeline) =>
        new(sampler, grid, window, timeline) { Pages = timeline.Frames, CellsPerPage = grid.Slices() };

    public void Fill(Band band)
    {
        int cellRow = Window.Width * Channels, pageRow = cellRow * Columns;
        for (int done = 0, rows; done < band.Rows; done += rows)
        {
            var (shelf, top) = Math.DivRem(band.Top + done, Window.Height);
            rows = Math.Min(band.Rows - done, Window.Height - (int)top);
            var part = Window with { Y = Window.Y + (Flipped ? Window.Height - (int)top - rows : (int)top), Height = rows };
            var target = band.Samples.Slice(done * pageRow, rows * pageRow);
            if (Columns == 1 && !Flipped)
            {
                FillCell(target, band.Page, shelf, part);
                continue;
            }

            var cell = band.Scratch<float>(0, rows * cellRow);
            for (int column = 0; column < Columns; column++)
            {
                FillCell(cell, band.Page, (shelf * Columns) + column, part);
                for (int y = 0; y < rows; y++)
                {
                    var row = cell.Slice((Flipped ? rows - 1 - y : y) * cellRow, cellRow);
                    row.CopyTo(target[((y * pageRow) + (column * cellRow))..]);
                }
            }
        }
    }

    private void FillCell(Span<float> samples, int page, long cell, Rectangle part)
    {
        if (cell >= CellsPerPage)
        {
            for (int i = 0; i < samples.Length; i++)
            {
                samples[i] = Blank[i % Blank.Length];
            }

            return;
        }

        var (frame, slice) = Math.DivRem(FirstCell + (page * CellsPerPage) + cell, Grid.Slices());
        Sampler.WithTime(Timeline.TimeOf((int)frame)).Fill(samples, Grid.Part(part, slice));
    }
}
