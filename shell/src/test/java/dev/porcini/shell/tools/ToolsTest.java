package dev.porcini.shell.tools;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.porcini.shell.io.Failure;
import dev.porcini.shell.io.StandardStreams;
import dev.porcini.wasm.internal.text.TextModule;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ToolsTest {
    @TempDir
    Path folder;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final StandardStreams streams =
            new StandardStreams(new ByteArrayInputStream("(func $f)".getBytes(UTF_16LE)), out, err, false);

    private String file(String name, String contents) throws IOException {
        return Files.writeString(folder.resolve(name), contents).toString();
    }

    private static int run(Tool tool, String... arguments) {
        return new CommandLine(tool).execute(arguments);
    }

    /** The first line of each message, without the folder. */
    private List<String> messages() {
        return err.toString(UTF_8)
                .lines()
                .filter(line -> line.startsWith(folder.toString()))
                .map(line -> line.substring(folder.toString().length() + 1))
                .toList();
    }

    private List<String> filesInFolder() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    @Test
    void validateReportsEveryBadFile() throws IOException {
        int status = run(
                new ValidateCommand(streams),
                folder.resolve("absent.wat").toString(),
                file("text.wasm", "(module)"),
                file("good.wat", "(module)"),
                file("cut.wasm", "\0asm\1"),
                file("glyphs.wae", "∅asm\n☺€"),
                file("whole.waw", "\n(module)"),
                file("bare.waw", "(func $main (call $putchr))"));
        assertEquals(1, status);
        assertLinesMatch(
                List.of(
                        "absent.wat: cannot read: no such file or folder",
                        "text.wasm: at offset 0 \\(0x0\\): magic header not detected.*; this is text, so name it .wat",
                        "cut.wasm: at offset . .*: unexpected end.*",
                        "glyphs.wae:2:2: U+20AC EURO SIGN is not a glyph of code page 437",
                        "whole.waw:2:2: a .waw file has no .*",
                        "bare.waw:1:19: unknown function \\$putchr.*"),
                messages());
    }

    @Test
    void aWarningHasAPlaceAndDoesNotFail() throws IOException {
        assertEquals(
                0,
                run(new ValidateCommand(streams), file("m.wat", "(func\n (@metadata.code.branch_hint \"\\00\") nop)")));
        assertLinesMatch(List.of("m.wat:2:2: warning: .*invalid target.*"), messages());
    }

    @Test
    void featuresThatAreOffAreNamed() throws IOException {
        assertEquals(1, run(new ValidateCommand(streams), "--features", "2.0", file("m.wat", "(func return_call 0)")));
        assertLinesMatch(List.of("m.wat:1:7: illegal opcode.*the feature tail-call is off.*"), messages());
    }

    @Test
    void parseGoesFromStandardInputToStandardOutput() {
        assertEquals(0, run(new ParseCommand(streams), "-", "-o", "-"));
        assertArrayEquals(TextModule.toBinary("(func $f)"), out.toByteArray());
    }

    @Test
    void aFailedCommandLeavesTheOldFile() throws IOException {
        String output = file("out.wasm", "old");
        assertEquals(1, run(new ParseCommand(streams), file("bad.wat", "(func drop)"), "-o", output));
        assertThrows(
                Failure.class,
                () -> Output.write(output, streams, stream -> {
                    stream.write(new byte[100]);
                    throw new IOException("No space left on device");
                }));
        assertEquals("old", Files.readString(Path.of(output)));
        assertEquals(List.of("bad.wat", "out.wasm"), filesInFolder());
    }

    @Test
    void outputGoesThroughALink() throws IOException {
        Path target = Path.of(file("target.wat", "old"));
        Path link = Files.createSymbolicLink(folder.resolve("link.wat"), target);
        assertEquals(0, run(new PrintCommand(streams), file("m.wat", ""), "-o", link.toString()));
        assertEquals("(module)\n", Files.readString(target));
    }

    @Test
    void wastCountsWhatItCannotReadAsFailed() throws IOException {
        Path empty = Files.createDirectory(folder.resolve("empty"));
        String script = file("a.wast", "(assert_invalid (module (func drop)) \"other words\")");
        assertEquals(0, run(new WastCommand(streams), "--ignore-messages", script));
        assertEquals("1 passed, 0 failed\n", out.toString(UTF_8));
        assertEquals(1, run(new WastCommand(streams), script, empty.toString(), script + "x"));
        assertEquals("0 passed, 3 failed", out.toString(UTF_8).lines().toList().getLast());
    }
}
