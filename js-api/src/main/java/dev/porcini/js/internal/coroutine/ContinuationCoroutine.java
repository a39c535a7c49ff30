package dev.porcini.js.internal.coroutine;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/**
 * A coroutine on the owner's own thread, made of the JDK's internal {@code Continuation}. A switch copies a few frames
 * and involves no scheduler. It needs {@code --add-exports java.base/jdk.internal.vm=ALL-UNNAMED}.
 */
final class ContinuationCoroutine implements Coroutine {
    private static final MethodHandle CREATE;
    private static final MethodHandle RUN;
    private static final MethodHandle YIELD;

    static {
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            Class<?> continuation = Class.forName("jdk.internal.vm.Continuation");
            Class<?> scopeClass = Class.forName("jdk.internal.vm.ContinuationScope");
            Object scope = scopeClass.getConstructor(String.class).newInstance("porcini");
            CREATE = lookup.findConstructor(continuation, methodType(void.class, scopeClass, Runnable.class))
                    .bindTo(scope)
                    .asType(methodType(Object.class, Runnable.class));
            RUN = lookup.findVirtual(continuation, "run", methodType(void.class))
                    .asType(methodType(void.class, Object.class));
            YIELD = lookup.findStatic(continuation, "yield", methodType(boolean.class, scopeClass))
                    .bindTo(scope)
                    .asType(methodType(void.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this JDK's Continuation is not the expected one", e);
        }
    }

    private final Object continuation;

    ContinuationCoroutine(Runnable code) {
        try {
            continuation = (Object) CREATE.invokeExact(code);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    public void resume() {
        try {
            RUN.invokeExact(continuation);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    public void pause() {
        try {
            YIELD.invokeExact();
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    private static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return thrown instanceof RuntimeException exception ? exception : new IllegalStateException(thrown);
    }
}
