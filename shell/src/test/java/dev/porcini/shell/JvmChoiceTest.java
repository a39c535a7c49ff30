package dev.porcini.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launchers of all systems choose the same JVM. */
class JvmChoiceTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GRAAL    | a.js
            GRAAL    | a.js --no-jit
            GRAAL    | -- a.js --no-jit
            GRAAL    | - --no-jit
            GRAAL    | -e --no-jit
            GRAAL    | --wasm-compiler=baseline --wasm-compiler=baseline+optimizing a.js
            GRAAL    | --dir validate m.wasm --help
            GRAAL    | wast a.wast
            STOCK    | --no-jit
            STOCK    | --features 2.0,simd --env A=B --no-jit m.wasm
            STOCK    | wast a.wast b.wast --no-jit
            BASELINE | --wasm-compiler baseline a.js
            BASELINE | jit-test --filter x tests --wasm-compiler=baseline
            BASELINE | validate m.wasm
            BASELINE | --features 2.0 parse m.wat -o m.wasm
            BASELINE | compile m.wasm -o m.jar
            BASELINE | --version
            BASELINE | wast -h
            """)
    void agreesWithTheScript(JvmChoice expected, String line) throws IOException {
        var bash = new ProcessBuilder("bash", "-c", "source \"$launcher/launch.sh\"; choose_jvm $0; echo $jvm", line);
        Path launcher = Path.of(System.getProperty("porcini.root"), "shell/src/main/launcher");
        bash.environment().put("launcher", launcher.toString());
        String choice = new String(bash.start().getInputStream().readAllBytes(), UTF_8);

        assertEquals(expected.name(), choice.strip().toUpperCase(Locale.ROOT));
        assertEquals(expected, JvmChoice.of(List.of(line.split(" ", -1))));
    }
}
