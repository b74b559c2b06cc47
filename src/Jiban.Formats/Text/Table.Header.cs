namespace Jiban.Formats.Text;

// Which heading gives which column.
internal sealed partial class Table
{
    /// <summary>Finds each column's place, by a plain name or else a loose one. Gives the headings that are left.</summary>
    private string[] Bind(Column[] columns)
    {
        var free = new List<(int Index, Column.Heading Heading)>();
        foreach ((int index, string written) in layout.Headings.Index().Where(one => one.Item.Length > 0))
        {
            // Columns may share a name, as sigma in m/s and in s/m do; the heading's unit then decides.
            var heading = new Column.Heading(written);
            Column? best = columns.Where(column => column.Matches(heading, out _))
                .MinBy(column => column.Matches(heading, out decimal? factor) && factor is null);
            if (best is not null)
            {
                best.Matches(heading, out decimal? factor);
                Bind(best, index, factor);
            }
            else
            {
                free.Add((index, heading));
            }
        }

        foreach (Column column in columns.Where(column => !Has(column)))
        {
            (int Index, decimal? Factor)[] loose = [.. free
                .Select(one => (Index: column.MatchesLoosely(one.Heading, out decimal? factor) ? one.Index : -1, Factor: factor))
                .Where(one => one.Index >= 0).OrderBy(one => one.Factor is null)];

            // A column that the table can do without is not worth a refusal.
            int clear = loose.Count(one => one.Factor is not null);
            foreach ((int index, decimal? factor) in loose.Take(column.IsRequired ? Math.Max(clear, 1) : clear == 1 ? 1 : 0))
            {
                Bind(column, index, factor);
                free.RemoveAll(one => one.Index == index);
            }
        }

        return [.. free.Select(one => one.Heading.Text)];
    }

    private void Bind(Column column, int index, decimal? factor)
    {
        string heading = Quote(layout.Headings[index]);
        if (places.TryGetValue(column, out Place? first))
        {
            throw HeaderError(
                $"{Quote(layout.Headings[first.Index])} and {heading} both give {column.Name}; rename or remove one");
        }

        places[column] = new Place(index, factor ?? throw HeaderError(column.Quantity == Quantity.Ratio
            ? $"column {heading} must be linear, not in percent, decibels or logarithms; convert it and name it {column.Name}"
            : $"the unit of column {heading} is in doubt; name the column {column.Name}, or put its unit in brackets: "
                + string.Join(", ", column.Quantity!.UnitNames.Select(unit => $"[{unit}]"))));
    }
}
