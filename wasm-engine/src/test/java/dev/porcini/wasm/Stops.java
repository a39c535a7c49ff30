package dev.porcini.wasm;

import static dev.porcini.wasm.Modules.compile;

import dev.porcini.wasm.internal.runtime.stopping.Alarms;
import java.lang.invoke.MutableCallSite;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Programs that stop guests, and whose collector or scheduler must be chosen, so each needs a JVM of its own. */
final class Stops {
    /** It returns for 0. For 1 it loops, for 2 it waits, and for 3 it makes tail calls. */
    private static final String JOB = """
            (memory 1 1 shared)
            (func $tail (return_call $tail))
            (func (export "accept") (param $kind i32)
              (if (i32.eq (local.get $kind) (i32.const 3)) (then (call $tail)))
              (if (i32.eq (local.get $kind) (i32.const 2))
                (then (drop (memory.atomic.wait32 (i32.const 0) (i32.const 0) (i64.const -1)))))
              (loop (br_if 0 (local.get $kind))))""";

    private Stops() {}

    public static void main(String[] arguments) throws Exception {
        switch (arguments[0]) {
            case "server" -> serve(Integer.parseInt(arguments[1]));
            case "counted" -> stopCountedLoop();
            case "cancel" -> cancel(Integer.parseInt(arguments[1]));
            case "alarms" -> watchAlarms(Boolean.parseBoolean(arguments[1]));
            default -> throw new IllegalArgumentException(arguments[0]);
        }
    }

    /** Each request has a virtual thread, an instance and a deadline, and one in ten runs away. */
    private static void serve(int requests) {
        WasmModule module = compile(JOB);
        Duration allowed = Duration.ofMillis(2);
        AtomicInteger stopped = new AtomicInteger();
        LongAccumulator latest = new LongAccumulator(Math::max, 0);
        try (ExecutorService server = Executors.newVirtualThreadPerTaskExecutor()) {
            for (int i = 0; i < requests; i++) {
                int kind = i % 10 != 0 ? 0 : i % 20 == 0 ? 1 : 3;
                server.execute(() -> {
                    try (WasmInstance instance = module.instantiate()) {
                        IntConsumer job = instance.bind(IntConsumer.class);
                        long start = 0;
                        try (Deadline _ = Deadline.after(allowed)) {
                            start = System.nanoTime();
                            job.accept(kind);
                        } catch (TrapException timedOut) {
                            stopped.addAndGet(Integer.signum(kind));
                            latest.accumulate(System.nanoTime() - start - allowed.toNanos());
                        }
                    }
                });
            }
        }
        System.out.println(stopped + " runaways stopped");
        System.out.println("at most " + Duration.ofNanos(latest.get()).toMillis() + " ms late");
    }

    /** The code is compiled before any deadline exists, and its two loops would take centuries. */
    private static void stopCountedLoop() {
        IntUnaryOperator square = compile("""
                        (func (export "applyAsInt") (param $n i32) (result i32) (local $i i32) (local $j i32) (local $x i32)
                          (loop $outer
                            (local.set $j (i32.const 0))
                            (loop $inner
                              (local.set $x (i32.add (i32.mul (local.get $x) (i32.const 31)) (local.get $j)))
                              (br_if $inner (i32.lt_s (local.tee $j (i32.add (local.get $j) (i32.const 1))) (local.get $n))))
                            (br_if $outer (i32.lt_s (local.tee $i (i32.add (local.get $i) (i32.const 1))) (local.get $n))))
                          (local.get $x))""").instantiate().bind(IntUnaryOperator.class);
        int sum = 0;
        for (int i = 0; i < 20_000; i++) {
            sum += square.applyAsInt(30);
        }
        try (Deadline _ = Deadline.after(Duration.ofMillis(500))) {
            System.out.println(sum + square.applyAsInt(2_000_000_000));
        } catch (TrapException trap) {
            System.out.println(trap.kind());
        }
    }

    /** Cancels each task at a random moment after it has begun, on platform and on virtual threads. */
    private static void cancel(int count) throws InterruptedException {
        WasmModule module = compile(JOB);
        SplittableRandom random = new SplittableRandom(1);
        AtomicInteger stopped = new AtomicInteger();
        Semaphore room = new Semaphore(64);
        try (ExecutorService platform = Executors.newCachedThreadPool();
                ExecutorService virtual = Executors.newVirtualThreadPerTaskExecutor()) {
            for (int i = 0; i < count; i++) {
                // Virtual threads mostly wait, since two that loop hold up the start of all others.
                boolean isVirtual = i % 4 == 0;
                int kind = isVirtual && i % 100 != 0 ? 2 : 1 + random.nextInt(3);
                Semaphore begun = new Semaphore(0);
                room.acquire();
                Future<?> task = (isVirtual ? virtual : platform).submit(() -> {
                    begun.release();
                    try (WasmInstance instance = module.instantiate()) {
                        instance.bind(IntConsumer.class).accept(kind);
                    } catch (TrapException trap) {
                        stopped.addAndGet(trap.kind() == TrapException.Kind.INTERRUPTED ? 1 : 0);
                    } finally {
                        room.release();
                    }
                });
                begun.acquire();
                LockSupport.parkNanos(random.nextInt(100_000));
                task.cancel(true);
            }
        }
        System.out.println(stopped + " stopped");
    }

    private static void watchAlarms(boolean checksFromStart) throws InterruptedException {
        WasmModule module = compile(WasmEngine.builder().stopChecksFromStart(checksFromStart), """
                (func (export "other") (loop))
                (func $spin (param i32) (loop (br_if 0 (local.get 0))))
                (func (export "accept") (param i32) (call $spin (local.get 0)))""");
        IntConsumer guest = module.instantiate().bind(IntConsumer.class);
        // Every class is loaded before the clock starts.
        guest.accept(0);
        MutableCallSite[] sites =
                module.compiled.code().instrumentation().alarms().sites();
        System.out.println("armed before: " + armed(sites));
        boolean armsOthers = false;
        try (Deadline _ = Deadline.after(Duration.ofMillis(200))) {
            guest.accept(1);
        } catch (TrapException timedOut) {
            armsOthers = !sites[0].getTarget().equals(Alarms.IDLE);
        }
        System.out.println("a function that is not running is armed: " + armsOthers);
        for (int i = 0; i < (checksFromStart ? 5 : 1_000) && !armed(sites).isEmpty(); i++) {
            Thread.sleep(50);
        }
        System.out.println("armed later: " + armed(sites));
    }

    private static List<Integer> armed(MutableCallSite[] sites) {
        return IntStream.range(0, sites.length)
                .filter(i -> !sites[i].getTarget().equals(Alarms.IDLE))
                .boxed()
                .toList();
    }
}
