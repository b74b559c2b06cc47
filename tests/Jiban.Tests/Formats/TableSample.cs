using System.Text;
using Jiban.Earth;
using Jiban.Formats;
using Jiban.Formats.Basins;
using Jiban.Formats.Gmpe;
using Jiban.Formats.Metadata;
using Jiban.Formats.Models;
using Jiban.Formats.Sources;
using Jiban.Simulation;
using Jiban.Tests.Support;

namespace Jiban.Tests.Formats;

/// <summary>A small clean file of one kind, with made-up values, and the call that reads such a file.</summary>
/// <param name="Text">Its lines.</param>
/// <param name="Read">Takes the path and a listener for warnings.</param>
/// <param name="IsTable">False for another program's format, which has no header of named columns.</param>
internal sealed record TableSample(string Text, Func<string, Action<string>, object> Read, bool IsTable = true)
{
    private const string Solids = "vp_m_s,vs_m_s,density_kg_m3,qp,qs";
    private const string Soft = "1500,180.5,1700,20,10", Hard = "3200,1700,2300,200,100";
    private const string Layers = $"name,{Solids}\nclay,{Soft}\nrock,{Hard}\n";
    private const string Tops = "north_m,east_m,rock_top_m\n0,0,10.5\n0,1250,20\n1500,0,30\n1500,1250,1240\n";

    private static readonly Siting Map = new(new MapProjection(new GeoPoint(35, 139)));

    public static Dictionary<string, TableSample> Kinds { get; } = new()
    {
        ["model"] = new($"thickness_m,{Solids}\n12.5,{Soft}\n1240,{Soft}\n0,{Hard}\n", LayeredModelFile.Read),
        ["population"] = new(
            $"model,thickness_m,{Solids}\na,12.5,{Soft}\na,0,{Hard}\nb,8,{Soft}\nb,0,{Hard}\n", LayeredModelFile.ReadPopulation),
        ["relation"] = new(
            "vs_m_s,vp_m_s\n100,1400.5\n1200,2600\n", (path, warn) => RelationFile.Read(path, ModelColumns.Vp, warn).At(500)),
        ["profile"] = new($"depth_m,{Solids}\n0,{Soft}\n1250.5,{Hard}\n", DepthProfileFile.Read),
        ["basin layers"] = new(Layers, (path, warn) => BasinTables.Read(path, Beside(path, Tops), warn)),
        ["basin tops"] = new(Tops, (path, warn) => BasinTables.Read(Beside(path, Layers), path, warn)),
        ["velocity layers"] = new($"name,first_stratum,{Solids}\nsoil,clay,{Soft}\nbase,rock,{Hard}\n", VelocityLayerTable.Read),
        ["dispersion"] = new(
            "frequency_hz,velocity_m_s,sigma_m_s\n0.5,1480,20\n6.25,440.5,18\n16,190,8\n",
            (path, warn) => CurveFile.ReadDispersion(path, warn)),
        ["modes"] = new(
            "wave,mode,period_s,phase_m_s\nlove,0,2,900\nrayleigh,0,2,1100.5\nrayleigh,0,0.25,310\nrayleigh,1,0.25,520\n",
            (path, warn) => CurveFile.ReadDispersion(path, warn)),
        ["ellipticity"] = new("frequency_hz,mean,low,high\n0.5,1.25,1,1.5\n2,4,3.125,5\n", EllipticityFile.Read),
        ["ratio"] = new("frequency_hz,amplitude,sigma\n0.5,1.25,0.1\n2,4,0.5\n", BodyWaveFile.ReadAmplification),
        ["receiver function"] = new(
            "time_s,rf,sigma\n-0.5,-0.02,0.01\n0,1,0.1\n0.5,0.25,0.05\n", BodyWaveFile.ReadReceiverFunction),
        ["travel times"] = new("depth_m,time_s\n2.5,0.015\n1200,1.75\n", BodyWaveFile.ReadTravelTimes),
        ["receivers"] = new(
            "name,north_m,east_m,depth_m\nnear,1500,-1000.5,0\nfar,4500,7500,1400\n",
            (path, warn) => ReceiverTable.Read(path, Map, skipsOutside: false, warn)),
        ["subfaults"] = new(
            "latitude_deg,longitude_deg,depth_m,strike_deg,dip_deg,rake_deg,start_s,moment_nm\n"
            + "35.01,139.025,1800,20,75,-20,0,3e16\n35.02,139.03,2100,20,75,-20,0.25,1.5e16\n",
            (path, warn) => SubfaultTable.Read(path, Map, "duration_s", scale => Wavelet.Triangle(scale ?? 1), warn)),
        ["wavelet"] = new("time_s,value\n0,0\n0.25,2.5\n1,0\n", (path, warn) => WaveletTable.Read(path, normalize: true, warn)),
        ["borehole logs"] = new(
            "hole,north_m,east_m,stratum,top_m,bottom_m\nB1,0,1200,clay,0,12.5\nB1,0,1200,sand,12.5,30\nB2,-500,0,clay,0,8\n",
            (path, warn) => BoreholeLogFile.Read(path, null, warn)),
        ["kriging points"] = new(
            "latitude_deg,longitude_deg,vs30\n35.01,139.025,180.5\n35.125,139.3,1200\n",
            (path, warn) => PointTable.ReadValues(path, "vs30", null, warn)),
        ["kriging targets"] = new("north_m,east_m\n-10.5,1200\n30,40\n", (path, warn) => PointTable.ReadPlaces(path, null, warn)),
        ["sites"] = new(
            "site,latitude_deg,longitude_deg\nupper,35.01,139.025\nlower,34.9,139.2\n",
            (path, warn) => PlaceTable.ReadSites(path, null, mayChooseOrigin: true, warn)),
        ["outside depths"] = new(
            "north_m,east_m,depth_m\n0,1200,35.5\n-500,0,1100\n", (path, warn) => PlaceTable.ReadDepths(path, null, warn)),
        ["array"] = new(
            "station,north_m,east_m\nA1,0,0\nA2,-12.5,1021\n", (path, warn) => StationFile.Read([path], warn).Channels),
        ["stations"] = new(
            "station,channel,latitude_deg,longitude_deg,depth_m,gain,unit,start_utc\n"
            + "A1,HHZ,35.01,139.025,0,1500,m/s,2019-07-04T00:00:00Z\nA2,HHZ,35.2,139,100.5,6e8,m/s,2020-01-23T10:30:00Z\n",
            (path, warn) => StationFile.Read([path], warn).Channels),
        ["events"] = new(
            "event,time,latitude_deg,longitude_deg,depth_km,magnitude\n"
            + "a,2019-07-04T18:27:59Z,35.705,-117.504,10.5,6.4\nb,2019-07-16T03:19:53Z,35.77,-117.599,8,7.1\n",
            (path, warn) => EventFile.Read([path], warn).Events),
        ["picks"] = new(
            "station,phase,time\nA1,S,2019-07-04T18:28:09Z\nA1,P,2019-07-04T18:28:04Z\nA2,P,2019-07-16T03:20:01Z\n",
            (path, warn) => EventFile.Read([path], warn).Picks),
        ["flat file"] = new(
            "event,station,magnitude,distance_km,pgv_m_s\na,A1,6.4,12.5,0.25\na,A2,6.4,1100,0.002\n", FlatTable.Read),
        ["equation"] = new(
            "measure,period_s,constant,magnitude_slope,log_distance_slope,h_km,unit\n"
            + "avrs,2,-4.5,0.625,-1,7.5,m/s\navrs,5,-5,0.7,-1,6,m/s\n",
            (path, warn) => EquationFile.Read(path, warn)),
        ["alpha"] = new("period_s,alpha1,alpha2\n2,1.125,0.9\n5,1.5,0.75\n", EquationFile.ReadAlphas),
        ["periods"] = new(
            "period,start_utc,end_utc\nbefore,2011-01-02T00:00:00Z,2011-03-11T05:46:00Z\n"
            + "after,2011-03-11T05:46:00Z,2011-06-25T00:00:00Z\n",
            PeriodTable.Read),
        ["velocity changes"] = new(
            "period,start_utc,end_utc,dvv_percent,sigma_percent\nafter,2011-03-11T05:46:00Z,2011-06-25T00:00:00Z,-1.25,0.1\n",
            (path, _) => PeriodChangeFile.Read(path)),
        ["Geopsy model"] = new("2\n12.5 1500 180.5 1700\n0 3200 1700 2300\n", LayeredModelFile.Read, IsTable: false),
        ["Geopsy curve"] = new(
            "# 1 Rayleigh dispersion mode(s)\n# Mode 0\n0.5 0.00075\n6.25 0.0025\n",
            (path, warn) => CurveFile.ReadDispersion(path, warn),
            IsTable: false),
        ["model96"] = new(
            "MODEL.01\nsite\nISOTROPIC\nKGS\nFLAT EARTH\n1-D\nCONSTANT VELOCITY\nLINE08\nLINE09\nLINE10\nLINE11\nH VP VS RHO\n"
            + "0.0125 1.5 0.1805 1.7\n0 3.2 1.7 2.3\n",
            LayeredModelFile.Read,
            IsTable: false),
        ["SRF"] = new(
            "2.0\nPOINTS 1\n139.01 35.01 2.5 20 75 1e10 0.5 0.25 3e5 2.6\n90 50 3 0 0 0 0\n0 100 100\n",
            (path, warn) => SrfFile.Read(path, Map, warn),
            IsTable: false),
    };

    public static TheoryData<string> Names => [.. Kinds.Keys];

    private static string Beside(string path, string text) => TextDamage.Replace(path + ".other", Encoding.UTF8.GetBytes(text));
}
