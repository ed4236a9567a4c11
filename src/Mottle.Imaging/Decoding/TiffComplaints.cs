using System.Globalization;
using BitMiracle.LibTiff.Classic;

namespace Mottle.Imaging.Decoding;

/// <summary>LibTiff has one handler for the whole process, which prints. This one keeps what is said of our own reading, and hands the rest on.</summary>
internal sealed class TiffComplaints : TiffErrorHandler
{
    private static readonly TiffErrorHandler Others;

    [ThreadStatic]
    private static List<string>? heard;

    static TiffComplaints() => Others = Tiff.SetErrorHandler(new TiffComplaints()) ?? new TiffErrorHandler();

    public static T Collect<T>(List<string> errors, Func<T> read)
    {
        heard = errors;
        try
        {
            return read();
        }
        finally
        {
            heard = null;
        }
    }

    public override void ErrorHandler(Tiff tif, string method, string format, params object[] args)
    {
        if (heard is null)
        {
            Others.ErrorHandler(tif, method, format, args);
        }
        else
        {
            heard.Add(string.Format(CultureInfo.InvariantCulture, format, args));
        }
    }

    public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
    {
        if (heard is null)
        {
            Others.WarningHandler(tif, method, format, args);
        }
    }
}
