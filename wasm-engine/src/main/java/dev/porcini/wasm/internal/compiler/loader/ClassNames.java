package dev.porcini.wasm.internal.compiler.loader;

import dev.porcini.wasm.internal.binary.NameSection;
import dev.porcini.wasm.internal.validation.ValidModule;
import org.jspecify.annotations.Nullable;

/**
 * Names the classes of one module's functions, as in {@code Function27-plugin-divide}. A profiler shows only a method's class
 * and name, so the class has a label with the module's and the function's names. Nothing reads a label back.
 */
public final class ClassNames {
    /** Starts each part of a label, and is in no other generated name. */
    static final char LABEL = '-';

    private static final int MAX_PART_LENGTH = 80;

    private final NameSection names;
    private final String modulePart;

    /** Threads may race to fill it, with equal strings. */
    private final @Nullable String[] baselineNames;

    public ClassNames(ValidModule module) {
        names = module.names();
        modulePart = partOf(names.startOfName(NameSection.Space.MODULE, 0));
        baselineNames = new String[module.functions().size()];
    }

    /** The name of a version's own class, with slashes. */
    public String of(Version version) {
        if (version.form() != Version.Form.BASELINE) {
            return version.className() + labelOf(version.function());
        }
        String name = baselineNames[version.function()];
        if (name == null) {
            name = version.className() + labelOf(version.function());
            baselineNames[version.function()] = name;
        }
        return name;
    }

    private String labelOf(int function) {
        return modulePart + partOf(names.startOfName(NameSection.Space.FUNCTION, function));
    }

    /** Keeps letters and digits, and has one underscore for each run of anything else. */
    private static String partOf(@Nullable String name) {
        if (name == null || name.isEmpty()) {
            return "";
        }
        StringBuilder part = new StringBuilder().append(LABEL);
        for (int i = 0; i < name.length() && part.length() <= MAX_PART_LENGTH; i++) {
            char character = name.charAt(i);
            if (character == '_' || Character.isLetterOrDigit(character)) {
                part.append(character);
            } else if (part.charAt(part.length() - 1) != '_') {
                part.append('_');
            }
        }
        return part.toString();
    }
}
