package dev.porcini.wasm.internal.compiler.simd;

import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.ir.VectorAccess;
import dev.porcini.wasm.internal.compiler.loader.GeneratedLoader;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.syntax.V128;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;

/** One module's vector constants, in arrays that HotSpot loads them from. */
public final class VectorConstants {
    private static final int ARRAY_BYTES = 4_096;

    private final GeneratedLoader loader;
    private final Map<ByteBuffer, Expr> known = new HashMap<>();
    private byte[] array = {};
    private Expr arrayCode = Expr.NULL;
    private int used;

    public VectorConstants(GeneratedLoader loader) {
        this.loader = loader;
        VectorMethods.shareWith(loader);
    }

    /** An array as a constant in code. */
    static Expr define(GeneratedLoader loader, String name, byte[] array) {
        Member field = GeneratedLoader.constantField(name, "[B");
        loader.defineConstant(field, array, StoredClasses.NONE);
        return Expr.use(field);
    }

    public synchronized Expr of(long low, long high) {
        ByteBuffer bytes = ByteBuffer.allocate(V128.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        Expr constant = known.get(bytes.putLong(0, low).putLong(Long.BYTES, high));
        if (constant == null) {
            if (used == array.length) {
                array = new byte[ARRAY_BYTES];
                arrayCode = define(loader, "Vectors" + known.size(), array);
                used = 0;
            }
            bytes.get(0, array, used, V128.BYTES);
            constant = VectorMethod.of(VectorAccess.READ).call(arrayCode, Expr.of(used));
            used += V128.BYTES;
            known.put(bytes, constant);
        }
        return constant;
    }
}
