package dev.porcini.shell.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.wasm.internal.aot.JarException;
import dev.porcini.wasm.internal.aot.StoredModule;
import dev.porcini.wasm.internal.binary.DecodedModule;
import dev.porcini.wasm.internal.binary.ModuleDecoder;
import dev.porcini.wasm.internal.custom.CustomSections;
import dev.porcini.wasm.internal.custom.Warning;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.text.Escapes;
import dev.porcini.wasm.internal.text.Source;
import dev.porcini.wasm.internal.text.TextException;
import dev.porcini.wasm.internal.text.TextModule;
import dev.porcini.wasm.internal.text.TextOptions;
import dev.porcini.wasm.internal.validation.Validator;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A module from a file in any of its forms. What goes wrong with it is a {@link Failure} that names the place. */
public final class ModuleFile {
    private static final byte[] MAGIC = {0, 'a', 's', 'm'};
    private static final byte[] MAGIC_OF_JAR = {'P', 'K', 3, 4};
    private static final byte[] MAGIC_IN_GLYPHS = "∅asm".getBytes(UTF_8);

    private final String name;
    private final String moduleName;
    private final byte[] binary;
    private final @Nullable TextModule text;

    private ModuleFile(String name, byte[] binary, @Nullable TextModule text) {
        this(name, stem(name), binary, text);
    }

    private ModuleFile(String name, String moduleName, byte[] binary, @Nullable TextModule text) {
        this.name = name;
        this.moduleName = moduleName;
        this.binary = binary;
        this.text = text;
    }

    public static ModuleFile ofBinary(String name, byte[] binary) {
        return new ModuleFile(name, binary, null);
    }

    /** Whether a file's name says that it is a module, and not JavaScript. */
    public static boolean isModuleName(String file) {
        return List.of(".wasm", ".wat", ".waw", ".wae").contains(extension(file));
    }

    private static String extension(String file) {
        return file.substring(Math.max(0, file.lastIndexOf('.'))).toLowerCase(Locale.ROOT);
    }

    private static String stem(String file) {
        if (file.equals(StandardStreams.nameOf(StandardStreams.DASH))) {
            return "stdin";
        }
        String last = new File(file).getName();
        return last.lastIndexOf('.') > 0 ? last.substring(0, last.lastIndexOf('.')) : last;
    }

    /** Reads a file, or standard input for a dash. The contents show the form where they can, and else the name. */
    public static ModuleFile read(String file, Features features, StandardStreams streams) {
        String name = StandardStreams.nameOf(file);
        byte[] contents = streams.read(file);
        String extension = extension(file);
        if (startsWith(contents, MAGIC) || extension.equals(".wasm")) {
            return new ModuleFile(name, contents, null);
        }
        try {
            if (startsWith(contents, MAGIC_OF_JAR)) {
                StoredModule stored = StoredModule.inBytes(contents);
                return new ModuleFile(name, stored.name(), stored.binary(), null);
            }
            Source source = Source.decode(contents);
            if (startsWith(source.bytes(), MAGIC_IN_GLYPHS) || extension.equals(".wae")) {
                return new ModuleFile(name, Glyphs.decode(source), null);
            }
            TextModule text = TextModule.parse(
                    extension.equals(".waw") ? BareProgram.complete(source) : source, new TextOptions(features, true));
            return new ModuleFile(name, text.binary(), text);
        } catch (TextException e) {
            throw new Failure(e.describe(name));
        } catch (JarException e) {
            throw Failure.in(name, String.valueOf(e.getMessage()));
        }
    }

    private static boolean startsWith(byte[] contents, byte[] prefix) {
        return contents.length >= prefix.length && Arrays.equals(contents, 0, prefix.length, prefix, 0, prefix.length);
    }

    public String name() {
        return name;
    }

    /** The file's name without its folder and ending, or the name that a jar's module has. */
    public String moduleName() {
        return moduleName;
    }

    public byte[] binary() {
        return binary;
    }

    /** Decodes the module without validating it. */
    public DecodedModule decode(Features features) {
        try {
            return ModuleDecoder.decode(binary, features, Limits.CORE);
        } catch (ModuleException e) {
            throw failure(e);
        }
    }

    /** Validates the module, and gives a line for each warning about its custom sections. */
    public List<String> validate(Features features) {
        List<String> warnings = new ArrayList<>();
        try {
            for (Warning warning : CustomSections.STANDARD.check(Validator.validate(binary, features, Limits.CORE))) {
                warnings.add(describe(warning.offset(), "warning: " + warning.message()));
            }
        } catch (ModuleException e) {
            throw failure(e);
        }
        return warnings;
    }

    public CompiledModule compile(Engine engine) {
        try {
            return engine.compileOrReuse(binary, List.of());
        } catch (ModuleException e) {
            throw failure(e);
        }
    }

    private Failure failure(ModuleException cause) {
        boolean isText = text == null && binary.length > 0 && (binary[0] == '(' || binary[0] == ';');
        return new Failure(
                describe(cause.offset(), cause.reason() + (isText ? "; this is text, so name it .wat" : "")));
    }

    private String describe(int offset, String message) {
        return text != null
                ? text.errorAt(offset, message).describe(name)
                : Escapes.forTerminal(name + ": at offset " + offset + " (" + hex(offset) + "): " + message);
    }

    /** Where an offset in the binary is in the file: a line and a column of text, or else the offset itself. */
    public String place(int offset) {
        if (text == null) {
            return name + ":" + hex(offset);
        }
        TextException located = text.errorAt(offset, "");
        return name + ":" + located.line() + ":" + located.column();
    }

    private static String hex(int offset) {
        return "0x" + Integer.toHexString(offset);
    }
}
