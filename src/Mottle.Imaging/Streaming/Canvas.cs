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

    /// <summary>Where set, it fills the bands in place of <see cref="Sampler"/>, and each row can be read only once.</summary>
    public Action<Band, CancellationToken>? Feed { get; init; }

    /// <summary>Whether rows are stored as a sampler fills them.</summary>
    public bool IsPlain => Columns == 1 && !Flipped;

    public int Channels => Sampler.Channels;

    public int Width => Window.Width * Columns;

    public long Height => Window.Height * ((CellsPerPage + Columns - 1) / Columns);

    public long Pixels => Width * Height * Pages;

    /// <summary>Every sample, in grid order.</summary>
    public static Canvas Stacked(Sampler sampler, Grid grid, Rectangle window, Timeline timeline) =>
        new(sampler, grid, window, timeline) { Pages = timeline.Frames, CellsPerPage = grid.Slices() };

    public void Fill(Band band, CancellationToken stop)
    {
        if (Feed is not null)
        {
            Feed(band, stop);
            return;
        }

        foreach (var piece in Pieces(band.Page, band.Top, band.Rows))
        {
            var samples = IsPlain ? band.Samples[RangeOf(piece)] : band.Scratch<float>(0, LengthOf(piece));
            if (piece.Part is { } part)
            {
                Sampler.WithTime(piece.Time).Fill(samples, part);
            }

            Settle(piece, samples, band.Samples);
        }
    }

    /// <summary>Cuts some rows of a page at the edges of its cells.</summary>
    public IEnumerable<Piece> Pieces(int page, long firstRow, int count)
    {
        for (int done = 0, rows; done < count; done += rows)
        {
            var (shelf, top) = Math.DivRem(firstRow + done, Window.Height);
            rows = Math.Min(count - done, Window.Height - (int)top);
            var part = Window with { Y = Window.Y + (Flipped ? Window.Height - (int)top - rows : (int)top), Height = rows };
            for (int column = 0; column < Columns; column++)
            {
                long cell = (shelf * Columns) + column;
                var (frame, slice) = Math.DivRem(FirstCell + (page * CellsPerPage) + cell, Grid.Slices());
                yield return new(done, rows, column, Timeline.TimeOf((int)frame), cell < CellsPerPage ? Grid.Part(part, slice) : null);
            }
        }
    }

    public int LengthOf(Piece piece) => piece.Rows * Window.Width * Channels;

    /// <summary>Where a piece of a plain canvas lies among the rows that it was cut from.</summary>
    public Range RangeOf(Piece piece) => (piece.Row * Width * Channels)..((piece.Row + piece.Rows) * Width * Channels);

    /// <summary>Blanks a piece that has no samples, and moves any piece to its place among the rows, unless it was filled there.</summary>
    public void Settle(Piece piece, Span<float> samples, Span<float> rows)
    {
        for (int i = 0; piece.Part is null && i < samples.Length; i++)
        {
            samples[i] = Blank[i % Blank.Length];
        }

        int cellRow = Window.Width * Channels;
        for (int y = 0; !IsPlain && y < piece.Rows; y++)
        {
            var row = samples.Slice((Flipped ? piece.Rows - 1 - y : y) * cellRow, cellRow);
            row.CopyTo(rows[((((piece.Row + y) * Columns) + piece.Column) * cellRow)..]);
        }
    }
}

/// <summary>Some rows of one cell.</summary>
/// <param name="Row">The first, among the rows that were asked for.</param>
/// <param name="Rows">How many.</param>
/// <param name="Column">The cell's place across the page.</param>
/// <param name="Time">That of its frame.</param>
/// <param name="Part">Where its samples lie; null in a spare cell.</param>
internal readonly record struct Piece(int Row, int Rows, int Column, double Time, Grid? Part);
