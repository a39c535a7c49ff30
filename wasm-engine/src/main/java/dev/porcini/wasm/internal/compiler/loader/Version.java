package dev.porcini.wasm.internal.compiler.loader;

import dev.porcini.wasm.internal.runtime.trap.GeneratedCode;
import org.jspecify.annotations.Nullable;

/**
 * One compilation of a function. Its class's name says which, so that a class loader can make it on demand.
 *
 * @param loop the offset of the {@code loop} at which a {@link Form#RESUMED} version starts, and otherwise 0
 */
public record Version(Form form, int function, int loop) {
    /** The ways to compile a function. */
    public enum Form {
        /** What calls go to. A vector is two {@code long}s. */
        BASELINE("Function"),
        /** The copy that partial evaluation enters. */
        INLINABLE("Inlinable"),
        /** Keeps vectors in registers. */
        REGISTERS("Registers"),
        /** The same, to finish a call that the baseline began. */
        RESUMED("Resumed");

        private final String prefix;

        Form(String prefix) {
            this.prefix = prefix;
        }
    }

    private static final Form[] FORMS = Form.values();

    public Version(Form form, int function) {
        this(form, function, 0);
    }

    /** The version that a class, named with dots, holds code of. */
    public static @Nullable Version ofClass(String name) {
        for (Form form : FORMS) {
            if (name.startsWith(form.prefix, GeneratedCode.PACKAGE.length())
                    && name.startsWith(GeneratedCode.PACKAGE)) {
                int start = GeneratedCode.PACKAGE.length() + form.prefix.length();
                int gap = endOfNumber(name, start);
                int function = Integer.parseInt(name, start, gap, 10);
                return form == Form.RESUMED
                        ? new Version(form, function, Integer.parseInt(name, gap + 1, endOfNumber(name, gap + 1), 10))
                        : new Version(form, function);
            }
        }
        return null;
    }

    private static int endOfNumber(String name, int start) {
        int end = start;
        while (end < name.length() && Character.isDigit(name.charAt(end))) {
            end++;
        }
        return end;
    }

    /** The name of the version's own class, with slashes, before {@link ClassNames} adds its label. */
    String className() {
        String name = GeneratedLoader.PACKAGE + form.prefix + function;
        return form == Form.RESUMED ? name + "_" + loop : name;
    }

    public boolean usesRegisters() {
        return form == Form.REGISTERS || form == Form.RESUMED;
    }
}
