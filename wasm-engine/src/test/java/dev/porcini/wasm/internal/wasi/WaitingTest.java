package dev.porcini.wasm.internal.wasi;

import static dev.porcini.wasm.internal.wasi.Guest.ROOT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A guest that waits holds up no other, and an interrupt ends it. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WaitingTest {
    @TempDir
    Path folder;

    private record Waiter<T>(Thread thread, FutureTask<T> task) {
        void assertEndsAtAnInterrupt() {
            assertFalse(task.isDone());
            thread.interrupt();
            Throwable ending = assertThrows(ExecutionException.class, task::get).getCause();
            assertEquals(
                    TrapKind.INTERRUPTED, assertInstanceOf(Trap.class, ending).kind());
        }
    }

    /** Returns once the thread has reached a method with the name. */
    private static <T> Waiter<T> waitIn(String method, Thread.Builder threads, Callable<T> call)
            throws InterruptedException {
        FutureTask<T> task = new FutureTask<>(call);
        Thread thread = threads.start(task);
        while (!task.isDone()
                && Stream.of(thread.getStackTrace())
                        .noneMatch(frame -> frame.getMethodName().matches(method))) {
            Thread.sleep(5);
        }
        return new Waiter<>(thread, task);
    }

    private static <T> Waiter<T> waitIn(String method, Callable<T> call) throws InterruptedException {
        return waitIn(method, Thread.ofPlatform().daemon(), call);
    }

    private Path pipe() throws IOException, InterruptedException {
        Guest.run(folder, "mkfifo", "pipe");
        return folder.resolve("pipe");
    }

    /** Opened both ways, it is the peer of anyone and waits for no one. */
    private static FileChannel peerOf(Path pipe) throws IOException {
        return FileChannel.open(pipe, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    @ParameterizedTest
    @CsvSource({"KERNEL, 2, false", "KERNEL, 64, false", "KERNEL, 2, true", "JDK, 2, false", "JDK, 64, true"})
    void theOpeningOfAPipeHoldsUpNoOtherGuest(Guest.Host host, long rights, boolean isVirtual) throws Exception {
        Path pipe = pipe();
        try (Guest waiting = new Guest(host, folder);
                Guest other = new Guest(host, folder)) {
            Waiter<Errno> waiter = waitIn(
                    "await|pause|result",
                    isVirtual ? Thread.ofVirtual() : Thread.ofPlatform().daemon(),
                    () -> waiting.tryOpen("pipe", 0, rights));

            other.succeed("path_symlink", "pipe", ROOT, "first");
            other.succeed("path_rename", ROOT, "first", ROOT, "second");
            assertEquals(Errno.SUCCESS, other.stat("second"));

            waiter.assertEndsAtAnInterrupt();
            assertEquals(Errno.SUCCESS, waiting.stat("second"));
        } finally {
            peerOf(pipe).close();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aPipeCarriesBytesBetweenGuests(Guest.Host host) throws Exception {
        pipe();
        try (Guest reader = new Guest(host, folder);
                Guest writer = new Guest(host, folder)) {
            Waiter<Integer> opening = waitIn("await|result", () -> reader.open("pipe", 0, Rights.FD_READ));
            int end = writer.open("pipe", 0, Rights.FD_WRITE);
            assertEquals(Errno.SUCCESS, writer.write(end, "spores"));
            writer.succeed("fd_close", end);

            assertEquals("spores", reader.read(opening.task().get()));
            assertEquals("", reader.read(opening.task().get()));
        }
    }

    @ParameterizedTest
    @CsvSource({"KERNEL, fd_read", "KERNEL, fd_write", "JDK, fd_read", "JDK, fd_write"})
    void anInterruptEndsATransferThroughAPipe(Guest.Host host, String call) throws Exception {
        Path pipe = pipe();
        try (FileChannel _ = peerOf(pipe);
                Guest guest = new Guest(host, folder)) {
            int end = guest.open("pipe", 0, call.equals("fd_read") ? Rights.FD_READ : Rights.FD_WRITE);

            waitIn("await|read0|write0", () -> guest.transfer(call, end, 200_000))
                    .assertEndsAtAnInterrupt();
        }
    }

    @Test
    void anInterruptEndsAReadOfInputThatIgnoresItAndNothingIsLost() throws Exception {
        Path pipe = pipe();
        try (FileChannel peer = peerOf(pipe);
                InputStream in = new FileInputStream(pipe.toFile());
                Guest guest = new Guest(Guest.Host.JDK, Map.of(), in, OutputStream.nullOutputStream())) {
            waitIn("park|readBytes", () -> guest.read(0)).assertEndsAtAnInterrupt();

            peer.write(UTF_8.encode("late"));
            assertEquals("late", guest.read(0));
        }
    }

    @Test
    void closingDoesNotWaitForAGuestThatSleeps() throws Exception {
        Guest guest = new Guest(Guest.Host.KERNEL, folder);
        guest.bytes.putLong(Guest.BUFFER + 24, Long.MAX_VALUE);
        Waiter<Errno> sleeper = waitIn("await", () -> guest.call("poll_oneoff", Guest.BUFFER, 64, 1, 0));

        guest.close();

        sleeper.assertEndsAtAnInterrupt();
        assertEquals(Errno.BADF, guest.stat("."));
    }

    @Test
    void aClaimHoldsUpOnlyCallsInTheSameTree() throws Exception {
        Path inner = Files.createDirectories(folder.resolve("busy/inner"));
        try (Guest inside = new Guest(Guest.Host.JDK, inner);
                Guest beside = new Guest(Guest.Host.JDK, Files.createDirectory(folder.resolve("busy too")));
                Claim _ = Claim.toChange(NioDirectory.at(inner.getParent()))) {
            Waiter<Errno> waiter = waitIn("wait", () -> inside.stat("."));

            beside.succeed("path_symlink", "x", ROOT, "link");

            waiter.assertEndsAtAnInterrupt();
        }
    }

    @Test
    void aPipeWhosePathChangedDuringTheJdksOpenIsNotUsed() throws Exception {
        pipe();
        try (Guest waiting = new Guest(Guest.Host.JDK, folder);
                Guest other = new Guest(Guest.Host.JDK, folder)) {
            Waiter<Errno> waiter = waitIn("result", () -> waiting.tryOpen("pipe", 0, Rights.FD_READ));
            other.succeed("path_rename", ROOT, "pipe", ROOT, "away");
            other.succeed("path_rename", ROOT, "away", ROOT, "pipe");

            try (FileChannel _ = peerOf(folder.resolve("pipe"))) {
                assertEquals(Errno.NOENT, waiter.task().get());
            }
        }
    }
}
