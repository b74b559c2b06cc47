using Jiban.Tests.Support;

namespace Jiban.Tests.Formats;

/// <summary>A damaged table of any kind is read or refused by name, in little memory.</summary>
public sealed class TableFuzzTests
{
    [Theory]
    [MemberData(nameof(TableSample.Names), MemberType = typeof(TableSample))]
    public void DamagedTablesAreReadOrRefused(string kind)
    {
        using var folder = new TempFolder();
        TableSample sample = TableSample.Kinds[kind];
        TextDamage.Try(
            sample.Text, folder.PathOf("table.csv"), trials: 150, mostBytes: 200_000_000, path => sample.Read(path, _ => { }));
    }
}
