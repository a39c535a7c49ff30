package dev.porcini.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher's flags for the heap, on a made-up machine of 16 GiB whose control groups may allow less. */
class HeapChoiceTest {
    @TempDir
    Path top;

    private void write(String file, String text) throws IOException {
        Files.createDirectories(top.resolve(file).getParent());
        Files.writeString(top.resolve(file), text + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0::/          | memory.max                     | max       | ''                      | 16384 -Xmn128m
            0::/          | memory.max                     | 268435456 | ''                      | 256
            0::/a/b       | a/memory.max                   | 536870912 | ''                      | 512
            0::/a/b       | c/memory.max                   | 536870912 | ''                      | 16384 -Xmn128m
            4:memory:/a   | memory/a/memory.limit_in_bytes | 268435456 | ''                      | 256
            4:memory:/far | memory/memory.limit_in_bytes   | 268435456 | ''                      | 256
            0::/          | memory.max                     | max       | -Xmx8g                  | 16384 -Xmn128m
            0::/          | memory.max                     | max       | -Xmx8g -Xmx128m         | 16384
            0::/          | memory.max                     | max       | -XX:MaxRAMPercentage=1  | 16384
            0::/          | memory.max                     | max       | -XX:+UseG1GC            | 16384 -XX:-UseParallelGC
            """)
    void theNurseryIsFixedOnlyInALargeHeap(String group, String file, String limit, String own, String expected)
            throws IOException {
        write("proc/meminfo", "MemTotal:       16777216 kB");
        write("proc/self/cgroup", "5:cpu:/other\n" + group);
        write("sys/fs/cgroup/" + file, limit);
        var bash = new ProcessBuilder(
                "bash",
                "-ec",
                "source \"$0\"; read_own_flags; measure_memory \"$1\"; choose_heap; echo $memory_mib ${flags[*]}",
                Path.of(System.getProperty("porcini.root"), "shell/src/main/launcher/heap.sh")
                        .toString(),
                top.toString());
        bash.environment().keySet().retainAll(List.of("PATH"));
        bash.environment().put("PORCINI_JAVA_OPTS", own);

        assertEquals(expected, new String(bash.start().getInputStream().readAllBytes(), UTF_8).strip());
    }
}
