package dev.porcini.wasm.internal.compiler.host;

import dev.porcini.wasm.internal.compiler.abi.Signature;
import dev.porcini.wasm.internal.compiler.abi.SignatureClass;
import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.GraphBuilder;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.loader.GeneratedLoader;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.runtime.Code;
import dev.porcini.wasm.internal.runtime.CodeSource;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import java.lang.invoke.MethodHandle;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The code of host functions that passes each call on to a constant method handle, with nothing boxed. */
public final class HandleCode implements CodeSource {
    private static final Member TARGET = GeneratedLoader.constantField("Target", MethodHandle.class.descriptorString());

    private final Code code;

    /** @param handle takes the function and then its parameters, as {@link Signature#call} does */
    public HandleCode(DefinedType type, MethodHandle handle) {
        SignatureClass superclass = SignatureClass.of(type);
        Signature signature = superclass.signature();
        GeneratedLoader loader = new GeneratedLoader(null, superclass);
        superclass.shareWith(loader);
        ClassEmitter emitter =
                new ClassEmitter(Opcodes.ACC_FINAL, GeneratedLoader.PACKAGE + "Handle", signature.className());
        emitter.addConstructor("()V", 0);
        GraphBuilder method = new GraphBuilder(signature.resultKind().descriptor());
        method.parameter("L" + emitter.name() + ";");
        loader.defineConstant(TARGET, handle, StoredClasses.NONE);
        List<Expr> receivers = List.of(Expr.use(TARGET), method.parameter(Signature.FUNCTION));
        Member invoke = Member.method(
                Opcodes.INVOKEVIRTUAL,
                Type.getInternalName(MethodHandle.class),
                "invokeExact",
                signature.call().descriptor());
        method.exit(Expr.use(invoke, Signature.operands(receivers, signature.declareParameters(method))));
        emitter.addMethod(signature.call().name(), method.graph);
        code = (Code) GeneratedLoader.instantiate(loader.define(emitter));
    }

    @Override
    public Code codeOf(WasmFunction function) {
        return code;
    }
}
