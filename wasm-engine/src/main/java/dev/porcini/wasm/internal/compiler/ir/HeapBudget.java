package dev.porcini.wasm.internal.compiler.ir;

import dev.porcini.wasm.internal.runtime.trap.ResourceException;

/**
 * The heap that the compilation of one function may take. Two bytes can move a thousand values, and even plain code takes many
 * times its size, so a module could otherwise fill the heap, and fail other threads' allocations before its own.
 *
 * <p>Lowering charges what it builds, at prices that include what the later phases add for it.
 */
public final class HeapBudget {
    static final int EXPRESSION = 72;
    static final int OPERAND_LIST = 24;

    /** A call has its own strings for the callee's class and type. */
    static final int CALLEE = 200;

    /** For each byte of code, which is written into buffers that grow, and perhaps twice. */
    static final int CODE_BYTE = 3;

    static final int STATEMENT = 48;
    static final int BLOCK = 320;
    static final int VARIABLE = 400;

    /** For a Wasm block, while it is open. */
    public static final int CONSTRUCT = 240;

    public static final int CATCH_CLAUSE = 32;
    public static final int REFERENCE = 4;

    /** More than any instruction needs that moves only a few values. */
    private static final long MOST_FOR_EACH_BYTE = 2_048;

    /** The prices are those of compressed references. Without them, as under ZGC, the heap holds less. */
    private static final long HEAP =
            Runtime.getRuntime().maxMemory() / (System.getProperty("java.vm.compressedOopsMode") == null ? 2 : 1);

    private final long limit;
    private final int bodyBytes;
    private long spent;

    private HeapBudget(long limit, int bodyBytes) {
        this.limit = limit;
        this.bodyBytes = bodyBytes;
    }

    static HeapBudget unlimited() {
        return new HeapBudget(Long.MAX_VALUE, 0);
    }

    /** Any function may have a quarter of the heap, and one whose size accounts for it a half. */
    public static HeapBudget forBody(int bodyBytes) {
        return new HeapBudget(Math.clamp(MOST_FOR_EACH_BYTE * bodyBytes, HEAP / 4, HEAP / 2), bodyBytes);
    }

    /** What a later phase may take for tables that it can also do without. */
    public static long spareBytes() {
        return HEAP / 8;
    }

    public void charge(long bytes) {
        spent += bytes;
        if (spent > limit) {
            throw new ResourceException("out of memory: compiling a function of " + bodyBytes
                    + " bytes would take too much of the Java heap, which -Xmx can enlarge");
        }
    }

    public void refund(long bytes) {
        spent -= bytes;
    }
}
