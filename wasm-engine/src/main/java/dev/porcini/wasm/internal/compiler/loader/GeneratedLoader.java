package dev.porcini.wasm.internal.compiler.loader;

import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.runtime.trap.GeneratedCode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Holds the generated classes that live and unload together: a module's, a signature's or a struct type's. */
public class GeneratedLoader extends ClassLoader {
    /** The package of generated classes, with slashes. */
    public static final String PACKAGE = GeneratedCode.PACKAGE.replace('.', '/');

    static {
        registerAsParallelCapable();
    }

    /** Keeps alive whatever interns these classes, so that no second set is made while the first is in use. */
    @SuppressWarnings("UnusedVariable")
    private final Object owner;

    private final Map<String, Class<?>> shared = new ConcurrentHashMap<>();
    private final Map<String, byte[]> pending = new ConcurrentHashMap<>();
    private final Map<String, Object> constants = new ConcurrentHashMap<>();

    public GeneratedLoader(@Nullable String name, Object owner) {
        super(name, GeneratedLoader.class.getClassLoader());
        this.owner = owner;
        exportEngine();
    }

    /** Generated code calls the engine's internals, which are closed where the engine is on the module path. */
    private void exportEngine() {
        Module engine = GeneratedLoader.class.getModule();
        if (engine.isNamed()) {
            for (String packageName : engine.getPackages()) {
                engine.addExports(packageName, getUnnamedModule());
            }
        }
    }

    /** What the initializer of a class made by {@link #defineConstant} calls. */
    public static Object constantOf(Class<?> holder) {
        return Objects.requireNonNull(((GeneratedLoader) holder.getClassLoader()).constants.remove(holder.getName()));
    }

    /** Lets this loader's classes name another loader's. */
    public final void share(Class<?> generated) {
        Class<?> earlier = shared.putIfAbsent(generated.getName(), generated);
        if (earlier != null && earlier != generated) {
            throw new LinkageError("two types have the digest in " + generated.getName());
        }
    }

    public final Class<?> define(ClassEmitter emitter) {
        return define(emitter.toBytes());
    }

    public final Class<?> define(byte[] file) {
        return defineClass(null, file, 0, file.length);
    }

    /** Keeps a class to define when it is first used. */
    public final void defineLater(String name, byte[] file) {
        pending.put(name.replace('/', '.'), file);
    }

    /** A static final field, which the JIT treats as a constant, in a class of its own. */
    public static Member constantField(String simpleName, String descriptor) {
        return Member.staticField(PACKAGE + simpleName, "VALUE", descriptor);
    }

    public static ClassEmitter constantClass(Member field) {
        ClassEmitter holder = new ClassEmitter(Opcodes.ACC_FINAL, field.owner(), ClassEmitter.OBJECT);
        holder.addConstantField(field, Member.method(GeneratedLoader.class, "constantOf"));
        return holder;
    }

    /** A class with several such fields, whose values are the elements of an array. */
    public static ClassEmitter constantsClass(String name, List<Member> fields) {
        ClassEmitter holder = new ClassEmitter(Opcodes.ACC_FINAL, name, ClassEmitter.OBJECT);
        holder.addConstantFields(fields, Member.method(GeneratedLoader.class, "constantOf"));
        return holder;
    }

    /** Gives a {@link #constantField} its value. */
    public final Class<?> defineConstant(Member field, Object value, StoredClasses stored) {
        byte[] file = stored.classFile(field.owner());
        return defineHolder(field.owner(), value, file != null ? file : stored.keep(constantClass(field)));
    }

    /**
     * Defines a class of constants. It is initialized here, since an initializer that overflowed the stack in the middle
     * of Wasm code would fail for good.
     */
    public final Class<?> defineHolder(String name, Object value, byte[] file) {
        constants.put(name.replace('/', '.'), value);
        define(file);
        return classNamed(name);
    }

    /** Loads and initializes a class that is known to exist, by its name with slashes. */
    public final Class<?> classNamed(String name) {
        try {
            return Class.forName(name.replace('/', '.'), true, this);
        } catch (ClassNotFoundException impossible) {
            throw new LinkageError(name, impossible);
        }
    }

    /** Makes an object of a generated class with its only constructor. */
    public static Object instantiate(Class<?> generated, Object... arguments) {
        try {
            return generated.getConstructors()[0].newInstance(arguments);
        } catch (ReflectiveOperationException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw new LinkageError(generated.getName(), failure);
        }
    }

    /** Makes a class that has not been asked for before, if this loader knows how. */
    protected @Nullable Class<?> generate(String name) {
        return null;
    }

    @Override
    protected final Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith(GeneratedCode.PACKAGE)) {
            return Class.forName(name, false, getParent());
        }
        Class<?> found = shared.get(name);
        if (found != null) {
            return found;
        }
        synchronized (getClassLoadingLock(name)) {
            found = findLoadedClass(name);
            if (found == null) {
                byte[] bytes = pending.get(name);
                found = bytes != null ? defineClass(name, bytes, 0, bytes.length) : generate(name);
                pending.remove(name);
            }
        }
        if (found == null) {
            throw new ClassNotFoundException(name);
        }
        return found;
    }
}
