using System.Runtime.CompilerServices;
using Jiban.Kernels.Lanes;

namespace Jiban.Kernels.Waves;

/// <summary>Half a leapfrog step: ρ ∂v/∂t = ∇·σ.</summary>
internal struct VelocityKernel<TField, TMotion> : IRowKernel
    where TField : struct, IField
    where TMotion : struct, IMotion
{
    /// <summary>
    /// Smaller velocities become zero. The tail ahead of a wavefront would otherwise fill with subnormal numbers, which
    /// are slow on many CPUs; the host scales the sources so that this is far below rounding error.
    /// </summary>
    private const float Tiny = 1e-15f;

    public Wavefield<TField> Fields;
    public Mesh<TField> Mesh;
    public Bounded<TField> D;

    /// <summary>The cell at which the launch begins.</summary>
    public int FromX, FromY;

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
            InPlane<T, TD>(d, first, count);
        }

        if (TMotion.AntiPlane)
        {
            AntiPlane<T, TD>(d, first, count);
        }
    }

    [MethodImpl(Compile.Optimize)]
    private readonly void InPlane<T, TD>(in TD derivatives, in Cell first, int count)
        where T : struct, ILane<T>
        where TD : struct, IDerivatives<TField>
    {
        TD d = derivatives;
        for (Cell cell = first; count > 0; count -= T.Width, cell = Mesh.After(cell, T.Width))
        {
            Fields.Sxx.Prefetch(cell.Index, Lead.Cells);
            T forceX = d.X<T>(Fields.Sxx, cell, Node.Half, 0) + d.Z<T>(Fields.Sxz, cell, Node.Whole, 0);
            T forceZ = d.X<T>(Fields.Sxz, cell, Node.Whole, 1) + d.Z<T>(Fields.Szz, cell, Node.Half, 1);
            if (TMotion.Is3D)
            {
                forceX += d.Y<T>(Fields.Sxy, cell, Node.Whole, 0);
                forceZ += d.Y<T>(Fields.Syz, cell, Node.Whole, 1);
            }

            Accelerate(Fields.Vx, cell, Material.BuoyancyX, forceX);
            Accelerate(Fields.Vz, cell, Material.BuoyancyZ, forceZ);
        }
    }

    [MethodImpl(Compile.Optimize)]
    private readonly void AntiPlane<T, TD>(in TD derivatives, in Cell first, int count)
        where T : struct, ILane<T>
        where TD : struct, IDerivatives<TField>
    {
        TD d = derivatives;
        for (Cell cell = first; count > 0; count -= T.Width, cell = Mesh.After(cell, T.Width))
        {
            Fields.Sxy.Prefetch(cell.Index + (TMotion.Is3D ? Mesh.StrideY : 0), Lead.Cells);
            if (TMotion.Is3D)
            {
                Fields.Syy.Prefetch(cell.Index + 2 * Mesh.StrideY, Lead.Cells);
            }

            int slot = TMotion.Is3D ? 2 : 0;
            T forceY = d.X<T>(Fields.Sxy, cell, Node.Whole, slot) + d.Z<T>(Fields.Syz, cell, Node.Whole, slot);
            if (TMotion.Is3D)
            {
                forceY += d.Y<T>(Fields.Syy, cell, Node.Half, slot);
            }

            Accelerate(Fields.Vy, cell, Material.BuoyancyY, forceY);
        }
    }

    [MethodImpl(Compile.Inline)]
    private readonly void Accelerate<T>(TField velocity, Cell cell, int buoyancy, T force)
        where T : struct, ILane<T>
    {
        velocity.Prefetch(cell.Index, Lead.Cells);
        T v = T.Fma(Mesh.Materials.Load<T>(cell.Material, buoyancy), force, velocity.Load<T>(cell.Index));
        velocity.Store(cell.Index, T.Select(T.Abs(v) < Tiny, 0f, v));
    }
}
