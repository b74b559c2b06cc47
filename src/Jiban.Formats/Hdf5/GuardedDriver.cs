using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using PureHDF.VOL.Native;

namespace Jiban.Formats.Hdf5;

/// <summary>
/// Opens a file so that damage cannot end the process. PureHDF makes room for whatever a length field says, up to 2 GB, before
/// it reads; and it follows headers and trees by recursion, so one that leads back to itself would overflow the stack. Both
/// pass through its driver's ReadBytes. That class is internal, so the subclass that checks them is made at run time.
/// </summary>
internal static class GuardedDriver
{
    private static readonly Type Driver = Subclass(typeof(NativeFile).Assembly.GetType("PureHDF.VFD.H5StreamDriver", true)!);

    private static readonly MethodInfo OpenFile = typeof(NativeFile).GetMethods(BindingFlags.Static | BindingFlags.NonPublic)
        .Single(method => method.Name == "InternalOpen" && method.GetParameters()[0].ParameterType.IsAssignableFrom(Driver));

    /// <summary>The stream is left open.</summary>
    public static NativeFile Open(Stream content)
    {
        long fileBytes = content.Length;
        object driver = Activator.CreateInstance(Driver, content, true)!;
        Driver.GetField("Check")!.SetValue(driver, (Action<int>)(count =>
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            if (count > fileBytes)
            {
                throw new InvalidDataException($"a part of it claims {count} bytes");
            }
        }));
        return (NativeFile)OpenFile.Invoke(null, [driver, "", false, null])!;
    }

    /// <summary>The same class, whose ReadBytes first gives its count to a new field, Check.</summary>
    private static Type Subclass(Type parent)
    {
        var assembly = AssemblyBuilder.DefineDynamicAssembly(new("Jiban.Hdf5Driver"), AssemblyBuilderAccess.Run);
        ModuleBuilder module = assembly.DefineDynamicModule("Driver");

        // The runtime knows this attribute by its name alone.
        TypeBuilder access = module.DefineType(
            "System.Runtime.CompilerServices.IgnoresAccessChecksToAttribute", TypeAttributes.Public, typeof(Attribute));
        access.DefineConstructor(MethodAttributes.Public, CallingConventions.Standard, [typeof(string)])
            .GetILGenerator().Emit(OpCodes.Ret);
        assembly.SetCustomAttribute(new(access.CreateType().GetConstructors()[0], [parent.Assembly.GetName().Name]));

        TypeBuilder type = module.DefineType("Driver", TypeAttributes.Public, parent);
        FieldBuilder check = type.DefineField("Check", typeof(Action<int>), FieldAttributes.Public);
        Type[] arguments = [typeof(Stream), typeof(bool)];
        ILGenerator code =
            type.DefineConstructor(MethodAttributes.Public, CallingConventions.Standard, arguments).GetILGenerator();
        Array.ForEach([OpCodes.Ldarg_0, OpCodes.Ldarg_1, OpCodes.Ldarg_2], code.Emit);
        code.Emit(OpCodes.Call, parent.GetConstructor(arguments)!);
        code.Emit(OpCodes.Ret);

        code = type.DefineMethod("ReadBytes", MethodAttributes.Public | MethodAttributes.Virtual, typeof(byte[]), [typeof(int)])
            .GetILGenerator();
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldfld, check);
        code.Emit(OpCodes.Ldarg_1);
        code.Emit(OpCodes.Callvirt, typeof(Action<int>).GetMethod(nameof(Action.Invoke))!);
        Array.ForEach([OpCodes.Ldarg_0, OpCodes.Ldarg_1], code.Emit);
        code.Emit(OpCodes.Call, parent.GetMethod("ReadBytes")!);
        code.Emit(OpCodes.Ret);
        return type.CreateType();
    }
}
