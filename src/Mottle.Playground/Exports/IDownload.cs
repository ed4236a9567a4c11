namespace Mottle.Playground.Exports;

/// <summary>A file, described once so that the download and the command line cannot differ.</summary>
internal interface IDownload
{
    SourceText Command();

    ReadOnlyMemory<byte> Bake(CancellationToken cancellation);
}
