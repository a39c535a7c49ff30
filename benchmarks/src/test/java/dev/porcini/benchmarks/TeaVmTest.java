package dev.porcini.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.teavm.tooling.TeaVMTargetType;
import org.teavm.tooling.TeaVMTool;
import org.teavm.tooling.TeaVMToolException;

/** A Java program, compiled to Wasm GC by TeaVM, runs with TeaVM's own JavaScript runtime. */
class TeaVmTest {
    private static final String TEXT = "größer als € und größer";

    @Test
    void agreesWithTheJvm(@TempDir Path folder) throws IOException, TeaVMToolException {
        compile(folder);

        List<String> lines = Scripts.run(folder, """
                import { load } from "./runtime.mjs";

                const { exports } = await load(new URL("guest.wasm", import.meta.url).href);
                exports.main(["a", "b"]);
                print(exports.describe(scriptArgs[0]));
                print(exports.parse("-42"));
                try {
                  exports.parse("x");
                } catch (error) {
                  print("thrown", error instanceof Error);
                }
                """, TEXT);

        assertEquals(List.of("main got [a, b]", "caught true", TeaVmGuest.describe(TEXT), "-42", "thrown true"), lines);
    }

    private static void compile(Path folder) throws IOException, TeaVMToolException {
        TeaVMTool tool = new TeaVMTool();
        tool.setTargetType(TeaVMTargetType.WEBASSEMBLY_GC);
        tool.setMainClass(TeaVmGuest.class.getName());
        tool.setStrict(true);
        tool.setTargetDirectory(folder.toFile());
        tool.setTargetFileName("guest.wasm");
        tool.generate();
        assertEquals(List.of(), tool.getProblemProvider().getSevereProblems());
        try (InputStream runtime =
                TeaVMTool.class.getResourceAsStream("/org/teavm/backend/wasm/wasm-gc-module-runtime.js")) {
            Files.copy(runtime, folder.resolve("runtime.mjs"));
        }
    }
}
