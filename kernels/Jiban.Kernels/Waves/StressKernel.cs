using System.Runtime.CompilerServices;
using Jiban.Kernels.Lanes;

namespace Jiban.Kernels.Waves;

/// <summary>
/// Half a leapfrog step for an orthorhombic generalised Maxwell body with strain rate e:
/// ∂σ/∂t = C e − Σ r, and ∂r/∂t = ω (w ΔC e − r) for each mechanism, by the trapezoidal rule.
/// The part of r that answers within the step is folded into C by the host; the memory holds the rest.
/// </summary>
internal struct StressKernel<TField, TMotion> : IRowKernel
    where TField : struct, IField
    where TMotion : struct, IMotion
{
    public Wavefield<TField> Fields;
    public Mesh<TField> Mesh;
    public Bounded<TField> D;

    /// <summary>The cell at which the launch begins.</summary>
    public int FromX, FromY;

    public Relaxation<TField> NormalMemory, ShearMemory;

    [MethodImpl(Compile.Inline)]
    public readonly void Run<T>(int x, int y, int z)
        where T : struct, ILane<T> => Run<T>(x, x + T.Width, y, z);

    [MethodImpl(Compile.Inline)]
    public readonly void Run<T>(int x, int end, int y, int z)
        where T : struct, ILane<T>
    {
        (x, end, y) = (x + FromX, end + FromX, y + FromY);
        for (int next; x < end; x = next)
        {
            next = D.AlikeUpTo(x, end);
            Cell cell = Mesh.Locate(x, y, z);
            if (D.IsInterior(cell))
            {
                Advance<T, Centred<TField>>(D.Interior, cell, next - x);
            }
            else
            {
                Advance<T, Bounded<TField>>(D, cell, next - x);
            }
        }
    }

    // In two parts, since the JIT stops inlining in a method that is too long.
    [MethodImpl(Compile.Inline)]
    private readonly void Advance<T, TD>(in TD d, in Cell first, int count)
        where T : struct, ILane<T>
        where TD : struct, IDerivatives<TField>
    {
        if (TMotion.InPlane)
        {
            Normal<T, TD>(d, first, count);
        }

        Shear<T, TD>(d, first, count);
    }

    [MethodImpl(Compile.Optimize)]
    private readonly void Normal<T, TD>(in TD derivatives, in Cell first, int count)
        where T : struct, ILane<T>
        where TD : struct, IDerivatives<TField>
    {
        TD d = derivatives;
        for (Cell cell = first; count > 0; count -= T.Width, cell = Mesh.After(cell, T.Width))
        {
            Mesh.Descriptors.Prefetch(cell.Block * Descriptor.Length, 4 * Block.Size);
            var strain = new Triple<T>(
                d.X<T>(Fields.Vx, cell, Node.Whole, 0),
                TMotion.Is3D ? d.Y<T>(Fields.Vy, cell, Node.Whole, 0) : 0f,
                d.Z<T>(Fields.Vz, cell, Node.Whole, 0));
            Triple<T> change = NormalStress(strain, cell.Material);
            if (NormalMemory.Mechanisms > 0)
            {
                change = NormalMemory.Relax(
                    change, NormalStress(strain, cell.Material + TMotion.Defect), cell, true, TMotion.Is3D);
            }

            Add(Fields.Sxx, cell.Index, change.X);
            Add(Fields.Szz, cell.Index, change.Z);
            if (TMotion.Is3D)
            {
                Add(Fields.Syy, cell.Index, change.Y);
            }
        }
    }

    [MethodImpl(Compile.Optimize)]
    private readonly void Shear<T, TD>(in TD derivatives, in Cell first, int count)
        where T : struct, ILane<T>
        where TD : struct, IDerivatives<TField>
    {
        TD d = derivatives;
        for (Cell cell = first; count > 0; count -= T.Width, cell = Mesh.After(cell, T.Width))
        {
            T yz = 0f, xz = 0f, xy = 0f;
            if (TMotion.InPlane)
            {
                xz = d.Z<T>(Fields.Vx, cell, Node.Half, 1) + d.X<T>(Fields.Vz, cell, Node.Half, 1);
            }

            if (TMotion.AntiPlane)
            {
                yz = d.Z<T>(Fields.Vy, cell, Node.Half, TMotion.Is3D ? 2 : 0);
                xy = d.X<T>(Fields.Vy, cell, Node.Half, TMotion.Is3D ? 2 : 0);
            }

            if (TMotion.Is3D)
            {
                yz += d.Y<T>(Fields.Vz, cell, Node.Half, 1);
                xy += d.Y<T>(Fields.Vx, cell, Node.Half, 2);
            }

            var strain = new Triple<T>(yz, xz, xy);
            Triple<T> change = ShearStress(strain, cell.Material);
            if (ShearMemory.Mechanisms > 0)
            {
                change = ShearMemory.Relax(
                    change, ShearStress(strain, cell.Material + TMotion.Defect), cell, TMotion.AntiPlane, TMotion.InPlane);
            }

            if (TMotion.InPlane)
            {
                Add(Fields.Sxz, cell.Index, change.Y);
            }

            if (TMotion.AntiPlane)
            {
                Add(Fields.Syz, cell.Index, change.X);
                Add(Fields.Sxy, cell.Index, change.Z);
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private readonly Triple<T> NormalStress<T>(Triple<T> e, int material)
        where T : struct, ILane<T>
    {
        TField c = Mesh.Materials;
        T c13 = c.Load<T>(material, Material.C13);
        T xx = T.Fma(c.Load<T>(material, Material.C11), e.X, c13 * e.Z), yy = 0f;
        T zz = T.Fma(c.Load<T>(material, Material.C33), e.Z, c13 * e.X);
        if (TMotion.Is3D)
        {
            T c12 = c.Load<T>(material, Material.C12), c23 = c.Load<T>(material, Material.C23);
            xx = T.Fma(c12, e.Y, xx);
            yy = T.Fma(c.Load<T>(material, Material.C22), e.Y, T.Fma(c12, e.X, c23 * e.Z));
            zz = T.Fma(c23, e.Y, zz);
        }

        return new Triple<T>(xx, yy, zz);
    }

    [MethodImpl(Compile.Inline)]
    private readonly Triple<T> ShearStress<T>(Triple<T> e, int material)
        where T : struct, ILane<T> => new(
            TMotion.AntiPlane ? Mesh.Materials.Load<T>(material, Material.C44) * e.X : 0f,
            TMotion.InPlane ? Mesh.Materials.Load<T>(material, Material.C55) * e.Y : 0f,
            TMotion.AntiPlane ? Mesh.Materials.Load<T>(material, Material.C66) * e.Z : 0f);

    [MethodImpl(Compile.Inline)]
    private static void Add<T>(TField stress, int index, T change)
        where T : struct, ILane<T>
    {
        stress.Prefetch(index, Lead.Cells);
        stress.Store(index, stress.Load<T>(index) + change);
    }
}

/// <summary>The three normal components of a tensor, or its three shear components named for the axis each omits.</summary>
[method: MethodImpl(Compile.Inline)]
internal readonly struct Triple<T>(T x, T y, T z)
    where T : struct
{
    public readonly T X = x, Y = y, Z = z;
}
