using PureHDF;

namespace Jiban.Formats.Hdf5;

/// <summary>A group or a dataset, and its attributes.</summary>
internal abstract class Hdf5Object(IH5Object node)
{
    /// <summary>Null if it is absent or is not one text.</summary>
    public string? Text(string name) => node.AttributeExists(name) ? Value(node.Attribute(name)) as string : null;

    /// <summary>Null if it is absent.</summary>
    public double? Number(string name) => node.AttributeExists(name)
        ? Value(node.Attribute(name)) as double? ?? throw new InputException($"the attribute {name} must be one number")
        : null;

    /// <summary>The attributes that are one text or one number, as strings and doubles.</summary>
    public IEnumerable<(string Name, object Value)> Attributes() =>
        from attribute in node.Attributes() let value = Value(attribute) where value is not null select (attribute.Name, value);

    protected static bool IsText(IH5DataType type) => type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength;

    /// <summary>netCDF and MATLAB store a single value as an array of one.</summary>
    private static object? Value(IH5Attribute attribute)
    {
        if (attribute.Space.Type == H5DataspaceType.Null || attribute.Space.Dimensions.Any(length => length != 1))
        {
            return null;
        }

        if (IsText(attribute.Type))
        {
            return attribute.Read<string>();
        }

        if (!StoredNumbers.CanRead(attribute.Type))
        {
            return null;
        }

        (Memory<byte> bytes, bool isBigEndian) = PureHdfInternals.Stored(attribute);
        return StoredNumbers.Read<double>(attribute.Type, isBigEndian, 1, buffer => bytes.Span.CopyTo(buffer))[0];
    }
}
