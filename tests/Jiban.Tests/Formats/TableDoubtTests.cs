using System.Text;
using Jiban.Formats;
using Jiban.Formats.Metadata;
using Jiban.Formats.Text;
using Jiban.Tests.Support;

namespace Jiban.Tests.Formats;

/// <summary>What a table leaves open is settled by its headings or its other cells, or else named.</summary>
public sealed class TableDoubtTests : IDisposable
{
    private const string Model = "thickness_m,vp_m_s,vs_m_s,density_kg_m3\n";

    private readonly TempFolder folder = new();
    private readonly List<string> warnings = [];

    [Theory]
    [InlineData("model", "h,vp,vs,rho\n0,3,1,2\n", "line 1: the unit of column 'h' is in doubt")]
    [InlineData("model", "thickness_m [km],vp_m_s,vs_m_s,density_kg_m3\n0,3000,1000,2000\n", "'thickness_m [km]' is in doubt")]
    [InlineData("model", Model + "5 ft,1500,180,1700\n0,3200,1700,2300\n", "line 2: column thickness_m: '5 ft' is not")]
    [InlineData("model", Model + "5,1500,180,1.7\n0,3200,1700,2.3\n", "line 2: density_kg_m3 is 1.7, less than any ground")]
    [InlineData("model", Model + "5,1.5,0.18,1700\n0,3.2,1.7,2300\n", "if it is in km/s, name the column vs_km_s")]
    [InlineData("model", "h_m,vp_km_s,vs_km_s,rho_kg_m3\n0,3200,1700,2300\n", "faster than any ground")]
    [InlineData("model", Model + "\"1，500\",1500,180.5,1700\n0,3200,1700,2300\n", "could be 1.5 or 1500")]
    [InlineData("dispersion", "x,velocity_m_s\n1,300\n", "no column frequency_hz, period_s or wavelength_m; not recognised: 'x'")]
    [InlineData("dispersion", "1 300\n2 200\n", "frequency, period or wavelength")]
    [InlineData("ellipticity", "f,hv,sigma (%)\n1,2,10\n", "'sigma (%)' must be linear")]
    [InlineData("ratio", "f,amplitude [dB]\n1,6\n", "'amplitude [dB]' must be linear")]
    [InlineData("array", "station,x_m,y_m\na,1,2\n", "x is north to some and east to others")]
    [InlineData("periods", "period,start,end\na,01/02/2020,03/04/2020\n", "'01/02/2020' could be 1 February or 2 January")]
    [InlineData("periods", "period,start,end\na,01/02/2020,\nb,13/02/2020,02/14/2020\n", "(dd/mm/yyyy) or (mm/dd/yyyy)")]
    [InlineData("periods", "period,start,end\na,40544,\n", "is a number, not a date")]
    [InlineData("periods", "period,start,end\na,01/02/20,\n", "is not a time such as")]
    [InlineData("events", "time (local),lat,lon\n2019-07-04 18:27,35,139\n", "give its offset there")]
    [InlineData("events", "date,lat,lon\n2019-07-04,35,139\n", "give the date and the time of day")]
    [InlineData("receivers", "name,north_m,east_m\n\"a,1,2\n\"b,3,4\n", "line 2: a quote is never closed")]
    public void ADoubtIsNamed(string kind, string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Read(kind, text)).Message);

    [Theory]
    [InlineData("model", Model + "0,3.2,1.7,2.3\n", "all are below 9; if they are in km/s")]
    [InlineData("dispersion", "f,velocity_m_s\n1,0.3\n", "all are below 9; if they are in km/s")]
    [InlineData("kriging targets", "north_m;east_m\n1.250;40\n", "1.250 is read as 1.25; if 1250 is meant")]
    [InlineData("receivers", "name,north_m,east_m\na,1,2\nb,3,4\nTotal,4,6\n", "line 4: the row of totals is left out")]
    [InlineData("borehole logs", "hole,north_m,east_m,stratum,top_m\na,0,0,clay,0\nA,9,9,clay,0\n", "are read as two holes")]
    [InlineData("kriging targets", "north_m;east_m\n1.250;0,5\n1.5e3;0\n", "1.250 is read as 1.25")]
    public void ALikelySlipDrawsAWarning(string kind, string text, string expected)
    {
        Read(kind, text);
        Assert.Contains(expected, Assert.Single(warnings));
    }

    [Theory]
    [InlineData("model", "Layer thickness h (m),P-wave velocity Vp in m/s,β [km/s],Bulk density (g/cc)\n0,3200,1.7,2.3\n")]
    [InlineData("model", "層厚(㎞),P波速度Vp(m/s),S波速度Vs(m/s),密度ρ(g/㎤)\n半無限,3200,1700,2.3\n")]
    [InlineData("model", "# h vp vs rho\n# m m/s m/s kg/m3\n0 3200 1700 2300\n")]
    [InlineData("model", "h_m;vp_m_s;vs_m_s;rho_kg_m3\n0;3.200,0;1.700;2.300\n")]
    [InlineData("model", "h_m,d_m,vp_m_s,vs_m_s,rho_kg_m3,beta\n0,7,3200,1700,2300,x\n")]
    public void UsualHeadingsAreKnown(string kind, string text) =>
        Assert.Equal(Read(kind, Model + "0,3200,1700,2300\n"), Read(kind, text));

    [Fact]
    public void TIsAPeriod() =>
        Assert.Equal([4], CurveFile.ReadDispersion(folder.Write("c.csv", "T (s),c (km/s)\n0.25,0.3\n")).Abscissae);

    [Theory]
    [InlineData("time (JST),lat,lon\n2019/07/05 03:27:59.5,35,139\n")]
    [InlineData("Time (UTC-3:30),Lat (°N),Lon (°E)\n2019-07-04 14:57:59.5,35°,139°\n")]
    [InlineData("time (local),lat,lon\n2019-07-05T03:27:59.5+09:00,35,139\n")]
    [InlineData("time (dd/mm/yyyy),lat,lon\n04/07/2019 18:27:59.5,35,139\n")]
    [InlineData("Date [MM-DD-YYYY];Time;Lat;Lon\n07-04-2019;18:27:59,5;35;139\n")]
    [InlineData("date,lat,lon\n\"Thu, 4th Jul 2019 20:27:59.5 GMT+2\",35,139\n")]
    [InlineData("year month day hour min sec lat lon\n2019 7 4 18 27 59.5 35 139\n")]
    public void HeadingsSettleZoneAndOrder(string text) => Assert.Equal(
        new DateTime(2019, 7, 4, 18, 27, 59, 500), Assert.Single(EventFile.Read([folder.Write("e.csv", text)]).Events).OriginUtc);

    [Theory]
    [InlineData(932, "東", false)]
    [InlineData(932, "つくば観測点", false)]
    [InlineData(932, "ﾂｸﾊﾞ", true)]
    [InlineData(1252, "Größe “Süd” d’Été 20 °C", false)]
    [InlineData(1251, "Нижний парк", true)]
    [InlineData(949, "경주 관측소", true)]
    [InlineData(936, "唐山观测站", true)]
    [InlineData(874, "กรุงเทพ", true)]
    public void NamesSurviveTheirCodePage(int page, string name, bool isDoubtful)
    {
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding(page).GetBytes($"name,x\n{name},1\n");
        Assert.SkipWhen(
            CodePagesEncodingProvider.Instance.GetEncoding(0) is { CodePage: not 1252 }, "The machine's own page decides");
        Assert.Equal($"name,x\n{name},1\n", TextFile.Decode(bytes, "t.csv", warnings.Add));
        Assert.Equal(isDoubtful, warnings.Count > 0);
    }

    [Fact]
    public void AStacksProcessingIsFoundUnderATitle() => Assert.Equal("amplitude", ReceiverFunctionTable.ReadProcessing(
        folder.Write("rf.csv", "Site A\n# Stacked by jiban measure\n# spectrum = amplitude\ntime_s,rf\n0,1\n")).Spectrum);

    public void Dispose() => folder.Dispose();

    private string Read(string kind, string text) =>
        Contents.Of(TableSample.Kinds[kind].Read(folder.Write("table.csv", text), warnings.Add));
}
