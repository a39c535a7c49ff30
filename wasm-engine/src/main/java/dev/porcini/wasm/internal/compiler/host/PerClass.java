package dev.porcini.wasm.internal.compiler.host;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * A value for each of a host's classes. The value refers both to that class and to the engine, so whichever of their loaders
 * holds it keeps the other alive. It is therefore held by the one that needs the other anyway, and else only softly.
 */
public final class PerClass<V> {
    /** A class keeps what a {@link ClassValue} gives it, so that must be of the JDK's classes alone. */
    private static final ClassValue<Boolean> NEEDS_ENGINE = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            try {
                return Class.forName(PerClass.class.getName(), false, type.getClassLoader()) == PerClass.class;
            } catch (ClassNotFoundException | LinkageError _) {
                return false;
            }
        }
    };

    private final Function<Class<?>, V> maker;
    private final Map<Class<?>, V> heldByEngine = new ConcurrentHashMap<>();

    private final ClassValue<V> heldByClass = new ClassValue<>() {
        @Override
        protected V computeValue(Class<?> type) {
            return maker.apply(type);
        }
    };

    private final ClassValue<SoftReference<V>> heldSoftly = new ClassValue<>() {
        @Override
        protected SoftReference<V> computeValue(Class<?> type) {
            return new SoftReference<>(maker.apply(type));
        }
    };

    public PerClass(Function<Class<?>, V> maker) {
        this.maker = maker;
    }

    public V get(Class<?> type) {
        if (needsEngine(type)) {
            return heldByClass.get(type);
        }
        if (outlivesEngine(type)) {
            return heldByEngine.computeIfAbsent(type, maker);
        }
        V value;
        while ((value = heldSoftly.get(type).get()) == null) {
            heldSoftly.remove(type);
        }
        return value;
    }

    /** Whether the class's loader is the engine's, or gets the engine from it. */
    static boolean needsEngine(Class<?> type) {
        return NEEDS_ENGINE.get(type);
    }

    private static boolean outlivesEngine(Class<?> type) {
        for (ClassLoader loader = PerClass.class.getClassLoader(); loader != null; loader = loader.getParent()) {
            if (loader.equals(type.getClassLoader())) {
                return true;
            }
        }
        return type.getClassLoader() == null;
    }
}
