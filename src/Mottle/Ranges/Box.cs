namespace Mottle.Ranges;

/// <summary>A range of coordinates on each of four axes, as the field sees them: already rounded to its precision.</summary>
internal struct Box
{
    private Enclosure x, y, z, w;

    public Enclosure this[int axis]
    {
        readonly get => axis switch
        {
            0 => x,
            1 => y,
            2 => z,
            _ => w,
        };
        set
        {
            switch (axis)
            {
                case 0: x = value; break;
                case 1: y = value; break;
                case 2: z = value; break;
                default: w = value; break;
            }
        }
    }

    /// <summary>
    /// Sets an axis from measured ends, in either order. An end that is NaN allows anything, and one that is zero allows
    /// both zeros, since comparisons cannot tell which was there.
    /// </summary>
    public void Set(int axis, double low, double high)
    {
        (low, high) = low > high ? (high, low) : (low, high);
        this[axis] = low <= high ? new Enclosure(low == 0 ? -0.0 : low, high == 0 ? 0.0 : high) : Enclosure.Anything;
    }
}
