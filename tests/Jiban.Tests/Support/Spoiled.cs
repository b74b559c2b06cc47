using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Jiban.Tests.Support;

/// <summary>Copies of a job or its settings, each with one of the numbers that a caller can set replaced.</summary>
internal static class Spoiled
{
    private static readonly MethodInfo Clone =
        typeof(object).GetMethod("MemberwiseClone", BindingFlags.Instance | BindingFlags.NonPublic);

    /// <summary>A copy is made on demand, since a setter may itself refuse the number.</summary>
    public static IEnumerable<(string Path, Func<object> Copy)> Of(object settings, double number) =>
        Of(settings, settings.GetType(), number);

    private static IEnumerable<(string Path, Func<object> Copy)> Of(object value, Type declared, double number)
    {
        Type type = value?.GetType() ?? Nullable.GetUnderlyingType(declared);
        if (type == typeof(double) || type == typeof(int))
        {
            return type == typeof(double) ? [("", () => number)] : double.IsInteger(number) ? [("", () => (int)number)] : [];
        }

        return (value ?? (type is null ? null : Activator.CreateInstance(type))) switch
        {
            ITuple pair => InPair(value ?? (type == typeof((double, double)) ? (1.0, 2.0) : pair), number),
            IList { Count: > 0 } list when declared.GenericTypeArguments is [var item] =>
                from first in Of(list[0], item, number) select ($"[0]{first.Path}", WithFirst(list, item, first.Copy)),
            { } other when type.Assembly == typeof(InputException).Assembly =>
                from property in type.GetProperties()
                where property.SetMethod is { IsPublic: true }
                from part in Of(property.GetValue(other), property.PropertyType, number)
                select ($".{property.Name}{part.Path}", With(other, copy => Set(property, copy, part.Copy()))),
            _ => [],
        };
    }

    private static IEnumerable<(string, Func<object>)> InPair(object pair, double number) =>
        from field in pair.GetType().GetFields()
        from part in Of(field.GetValue(pair), field.FieldType, number)
        select ($".{field.Name}{part.Path}", With(pair, copy => field.SetValue(copy, part.Copy())));

    private static void Set(PropertyInfo property, object owner, object value) =>
        property.SetValue(owner, value, BindingFlags.DoNotWrapExceptions, null, null, null);

    private static Func<object> With(object original, Action<object> change) => () =>
    {
        object copy = Clone.Invoke(original, null);
        change(copy);
        return copy;
    };

    private static Func<object> WithFirst(IList list, Type item, Func<object> first) => () =>
    {
        var copy = Array.CreateInstance(item, list.Count);
        list.CopyTo(copy, 0);
        copy.SetValue(first(), 0);
        return copy;
    };
}
