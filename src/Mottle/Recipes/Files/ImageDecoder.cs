namespace Mottle;

/// <summary>Turns an image file into pixels. Mottle.Imaging has one, <c>ImageFile.Decode</c>.</summary>
/// <param name="file">Its bytes. The stream can seek, and the caller closes it.</param>
/// <param name="name">Its path from the recipe's folder.</param>
/// <param name="channels">How many the recipe asks for. Any other number is converted as by <see cref="Pixels.WithChannels"/>.</param>
/// <exception cref="InvalidDataException">The file is damaged or of an unknown kind. The message becomes part of the recipe's error.</exception>
public delegate Pixels ImageDecoder(Stream file, string name, int channels);
