package dev.porcini.wasm.internal.baseline.lowering;

/** Which class holds the code that a direct call goes to, for one way of compiling a module. */
public interface CallPolicy {
    /** The method of a function's class that takes the instance and the parameters. */
    String RUN = "run";

    /** The class of a function that the module defines. */
    String classOf(int function);

    /** Whether the code is for partial evaluation, which must not follow a call whose callee is no constant. */
    boolean isPartiallyEvaluated();
}
