package dev.porcini.shell.session;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class ThreadPriorityTest {
    private static final int NICEST = 19;

    @Test
    void lowersOnlyTheCallingThreadAndOnlyOnce() throws Exception {
        int before = niceness();
        var lowered = new FutureTask<>(() -> {
            ThreadPriority.lowerOnce(3);
            ThreadPriority.lowerOnce(3);
            return niceness();
        });
        Thread.ofPlatform().start(lowered);
        assertEquals(Math.min(before + 3, NICEST), lowered.get());
        assertEquals(before, niceness());
    }

    /** The 17th field after the thread's name, which can hold spaces. */
    private static int niceness() throws IOException {
        String stat = Files.readString(Path.of("/proc/thread-self/stat"));
        return Integer.parseInt(stat.substring(stat.lastIndexOf(") ") + 2).split(" ", -1)[16]);
    }
}
