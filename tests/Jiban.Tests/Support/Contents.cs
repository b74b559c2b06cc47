using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Jiban.Tests.Support;

/// <summary>Everything that an object holds as text, so that results of any type can be compared exactly.</summary>
internal static class Contents
{
    private const BindingFlags Fields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>Leaves out line numbers, which move with titles and empty rows.</summary>
    public static string Of(object value) => value switch
    {
        null or Delegate => "-",
        string text => $"<{text}>",
        double number => $"{BitConverter.DoubleToInt64Bits(number + 0.0):x}",
        DateTime time => $"{time.Ticks}",
        Enum or bool or int or long or float => FormattableString.Invariant($"{value}"),
        IEnumerable items => $"[{string.Join(' ', items.Cast<object>().Select(Of))}]",
        ITuple parts => Of(Enumerable.Range(0, parts.Length).Select(i => parts[i])),
        _ => Of(from field in FieldsOf(value.GetType())
                where !field.Name.StartsWith("<Line>", StringComparison.Ordinal)
                select field.GetValue(value)),
    };

    private static IEnumerable<FieldInfo> FieldsOf(Type type) =>
        type is null ? [] : type.GetFields(Fields | BindingFlags.DeclaredOnly).Concat(FieldsOf(type.BaseType));
}
