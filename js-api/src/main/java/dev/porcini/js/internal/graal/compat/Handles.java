package dev.porcini.js.internal.graal.compat;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/** Finds the methods that some releases have and others lack. */
final class Handles {
    private Handles() {}

    static @Nullable MethodHandle ofStatic(Class<?> owner, String name, MethodType type) {
        try {
            return MethodHandles.lookup().findStatic(owner, name, type);
        } catch (ReflectiveOperationException otherRelease) {
            return null;
        }
    }

    static @Nullable MethodHandle ofVirtual(Class<?> owner, String name, MethodType type) {
        try {
            return MethodHandles.lookup().findVirtual(owner, name, type);
        } catch (ReflectiveOperationException otherRelease) {
            return null;
        }
    }

    /** None of the methods throws a checked exception. */
    static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return (RuntimeException) thrown;
    }
}
