package dev.porcini.wasm.internal.fuzz;

import dev.porcini.wasm.internal.custom.CustomSectionsTest;
import dev.porcini.wasm.internal.fuzz.generator.ModuleGenerator;
import dev.porcini.wasm.internal.text.TextException;
import dev.porcini.wasm.internal.text.TextModule;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Writes a fuzzer's first inputs, from the project's own tests: {@code Seeds validate|text PROJECT FOLDER}. */
public final class Seeds {
    private static final Pattern MODULE = Pattern.compile("\\(module\\b");
    private static final int LONGEST = 20_000;

    private Seeds() {}

    public static void main(String[] arguments) throws IOException {
        boolean binary = arguments[0].equals("validate");
        List<byte[]> seeds = new ArrayList<>(binary ? CustomSectionsTest.modules() : List.of());
        for (String text : texts(Path.of(arguments[1]))) {
            try {
                seeds.add(binary ? TextModule.toBinary(text) : text.getBytes(StandardCharsets.UTF_8));
            } catch (TextException malformed) {
                // A test of the parser's errors has no binary.
            }
        }
        Path folder = Files.createDirectories(Path.of(arguments[2]));
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(folder.resolve("seed-" + i), seeds.get(i));
        }
    }

    /** Every module that stands in a test's source, and the smallest of some generated ones. */
    static List<String> texts(Path project) throws IOException {
        List<String> texts = new ArrayList<>();
        for (String folder : List.of("wasm-engine/src/test", "jit-test/tests")) {
            if (Files.isDirectory(project.resolve(folder))) {
                try (Stream<Path> files = Files.walk(project.resolve(folder))) {
                    for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                        addModules(new String(Files.readAllBytes(file), StandardCharsets.UTF_8), texts);
                    }
                }
            }
        }
        LongStream.range(0, 150)
                .mapToObj(seed -> ModuleGenerator.generate(seed, true))
                .filter(text -> text.length() < LONGEST)
                .forEach(texts::add);
        return texts;
    }

    private static void addModules(String source, List<String> texts) {
        Matcher start = MODULE.matcher(source);
        while (start.find()) {
            int end = Reducer.endOfList(source, start.start());
            if (end - start.start() < LONGEST) {
                texts.add(source.substring(start.start(), end));
            }
        }
    }
}
