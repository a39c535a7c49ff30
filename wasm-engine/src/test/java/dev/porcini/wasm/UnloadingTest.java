package dev.porcini.wasm;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.porcini.wasm.internal.validation.ChildJvm;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** An application that bundles the engine can be unloaded, and so can a plugin that an engine has served. */
class UnloadingTest {
    private static final String MODULE = """
            (import "host" "tick" (func $tick)) (func (export "run") (call $tick))""";

    /** An interface of the container's. */
    public interface Service {
        void run();
    }

    /** What the application does with its own copy of the engine. */
    public static final class Application implements BiConsumer<Class<?>, Runnable> {
        @Override
        public void accept(Class<?> bound, Runnable tick) {
            WasmModule module = WasmEngine.create().compile(WasmEngine.parse(MODULE));
            try (WasmInstance instance =
                    module.instantiate(Imports.create().function("host", "tick", Runnable.class, tick))) {
                bound.getMethod("run").invoke(instance.bind(bound));
            } catch (ReflectiveOperationException failure) {
                throw new LinkageError("run", failure);
            }
        }
    }

    /** A class for another loader to define again. */
    public static final class Plugin implements Runnable {
        @Override
        public void run() {}
    }

    /** Defines the classes whose names match, and leaves the others to its parent. */
    private static final class Bundle extends ClassLoader {
        private final String own;

        Bundle(ClassLoader parent, String own) {
            super(parent);
            this.own = own;
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.matches(own)) {
                return super.loadClass(name, resolve);
            }
            synchronized (getClassLoadingLock(name)) {
                Class<?> loaded = findLoadedClass(name);
                try (InputStream file = ClassLoader.getSystemResourceAsStream(name.replace('.', '/') + ".class")) {
                    if (file == null) {
                        throw new ClassNotFoundException(name);
                    }
                    byte[] bytes = file.readAllBytes();
                    return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            }
        }

        Object create(Class<?> original) throws ReflectiveOperationException {
            return loadClass(original.getName()).getConstructor().newInstance();
        }
    }

    @Test
    void noLoaderIsKeptByAnother() throws IOException, InterruptedException {
        assertEquals(
                List.of(
                        "an application that binds the JDK's interface: unloaded",
                        "an application that binds its container's interface: unloaded",
                        "a plugin that sees the engine: unloaded",
                        "a plugin that does not: unloaded"),
                ChildJvm.linesOf(ChildJvm.of(List.of("-XX:SoftRefLRUPolicyMSPerMB=0"), UnloadingTest.class)));
    }

    @SuppressWarnings("unchecked")
    private static WeakReference<ClassLoader> deploy(Class<?> bound) throws ReflectiveOperationException {
        Bundle loader = new Bundle(ClassLoader.getSystemClassLoader(), "dev\\.porcini\\.(?!.*\\$Service).*");
        ((BiConsumer<Class<?>, Runnable>) loader.create(Application.class)).accept(bound, new Plugin());
        return new WeakReference<>(loader);
    }

    private static WeakReference<ClassLoader> plugIn(ClassLoader parent) throws ReflectiveOperationException {
        Bundle loader = new Bundle(parent, ".*\\$(Plugin|Service)");
        new Application().accept(loader.loadClass(Service.class.getName()), (Runnable) loader.create(Plugin.class));
        return new WeakReference<>(loader);
    }

    private static void report(String what, WeakReference<ClassLoader> loader) throws InterruptedException {
        for (int round = 0; round < 200 && !loader.refersTo(null); round++) {
            System.gc();
            Thread.sleep(100);
        }
        System.out.println(what + (loader.refersTo(null) ? ": unloaded" : ": kept"));
    }

    public static void main(String[] arguments) throws ReflectiveOperationException, InterruptedException {
        report("an application that binds the JDK's interface", deploy(Runnable.class));
        report("an application that binds its container's interface", deploy(Service.class));
        report("a plugin that sees the engine", plugIn(ClassLoader.getSystemClassLoader()));
        report("a plugin that does not", plugIn(ClassLoader.getPlatformClassLoader()));
    }
}
