package dev.porcini.wasm.internal.compiler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.porcini.wasm.internal.binary.NameSection;
import dev.porcini.wasm.internal.compiler.abi.RawAccess;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.text.TextModule;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.util.Textifier;
import org.objectweb.asm.util.TraceMethodVisitor;

/**
 * Compares the bytecode of each module in {@code golden} with the listing beside it. With {@code -Dgolden.renew} it writes
 * the listings instead. A name with {@code .split} is compiled in pieces, and one with {@code .exported} for a JVM that
 * has the launcher's exports.
 */
class GoldenBytecodeTest {
    private static final Path FOLDER =
            Path.of(System.getProperty("porcini.root"), "wasm-engine/src/test/resources/golden");
    private static final int SMALL_PIECE_BYTES = 40;

    /** Every function has these, and they only pass a call on. */
    private static final List<String> ADAPTERS = List.of("<init>", "call");

    @TestFactory
    Stream<DynamicTest> theBytecodeIsAsListed() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.filter(file -> file.toString().endsWith(".wat")).sorted().toList().stream()
                    .map(file -> dynamicTest(file.getFileName().toString(), () -> check(file)));
        }
    }

    private static void check(Path module) throws IOException {
        Path golden = Path.of(module.toString().replaceFirst("wat$", "txt"));
        String listing = listingOf(module);
        if (Boolean.getBoolean("golden.renew")) {
            Files.writeString(golden, listing);
        }
        assertEquals(Files.readString(golden), listing, "CONTRIBUTING.md says how to renew " + golden.getFileName());
    }

    private static String listingOf(Path file) throws IOException {
        String name = file.getFileName().toString();
        ValidModule module = new Engine(EngineOptions.DEFAULT).validate(TextModule.toBinary(Files.readString(file)));
        ClassExport classes = new ClassExport(
                module,
                name.contains(".split") ? SMALL_PIECE_BYTES : EngineOptions.MAX_SPLIT_THRESHOLD,
                name.contains(".exported") ? RawAccess.intrinsic() : RawAccess.portable(),
                EngineOptions.DEFAULT.newInstrumentation(module));
        StringBuilder listing = new StringBuilder();
        for (int function = module.importedFunctions();
                function < module.functions().size();
                function++) {
            listing.append(listing.isEmpty() ? "$" : "\n$")
                    .append(module.names().name(NameSection.Space.FUNCTION, function))
                    .append('\n');
            classes.function(function)
                    .forEach((entry, bytes) -> listing.append(entry.endsWith(".class") ? methodsOf(bytes) : ""));
        }
        // Without packages and labels a listing is easier to read, and stays as it is when a class moves.
        return listing.toString()
                .replaceAll("(dev|java|jdk|sun)(/[a-z0-9]+)+/", "")
                .replaceAll("(Function\\d+)-\\w+", "$1");
    }

    private static String methodsOf(byte[] classFile) {
        Textifier text = new Textifier();
        ClassVisitor methods = new ClassVisitor(Opcodes.ASM9) {
            @Override
            public MethodVisitor visitMethod(
                    int access, String name, String descriptor, String generic, String[] thrown) {
                return ADAPTERS.contains(name)
                        ? null
                        : new TraceMethodVisitor(text.visitMethod(access, name, descriptor, generic, thrown));
            }
        };
        new ClassReader(classFile).accept(methods, ClassReader.SKIP_FRAMES | ClassReader.SKIP_DEBUG);
        StringWriter lines = new StringWriter();
        text.print(new PrintWriter(lines));
        return lines.toString().replaceAll("(?m)^ *(//.*|@.*|MAX(STACK|LOCALS).*)?\n", "");
    }
}
