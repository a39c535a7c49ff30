package dev.porcini.wasm.internal.validation;

import dev.porcini.wasm.internal.binary.DecodedModule.Code;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Validates all function bodies, on several threads where there is much code. Batches are handed out in order and each
 * is finished or fails, so the error of the earliest function is always found, and it is the one reported.
 */
final class BodyValidation implements Runnable {
    /** With less code than this, a thread costs more to start than it saves. */
    private static final int BYTES_PER_THREAD = 256 << 10;

    private static final int BYTES_PER_BATCH = 32 << 10;
    private static final int MOST_THREADS = 8;

    private final ModuleContext context;
    private final List<Code> code;
    private final ValidModule.Body[] bodies;

    private int next;
    private int failedBody = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    private BodyValidation(ModuleContext context) {
        this.context = context;
        code = context.module.code();
        bodies = new ValidModule.Body[code.size()];
    }

    static List<ValidModule.Body> validate(ModuleContext context) {
        return context.module.code().isEmpty() ? List.of() : new BodyValidation(context).validateAll();
    }

    private List<ValidModule.Body> validateAll() {
        int wanted = Math.min((code.getLast().end() - code.getFirst().start()) / BYTES_PER_THREAD, MOST_THREADS);
        int threads = wanted < 2 ? 1 : Math.min(wanted, Runtime.getRuntime().availableProcessors());
        Thread[] helpers = new Thread[threads - 1];
        for (int i = 0; i < helpers.length; i++) {
            helpers[i] = new Thread(null, this, "porcini-validator", 0, false);
            helpers[i].setDaemon(true);
            helpers[i].start();
        }
        run();
        awaitAll(helpers);
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        return Arrays.asList(bodies);
    }

    /** The wait is short, so an interrupt is kept for the caller to see. */
    private static void awaitAll(Thread[] helpers) {
        boolean interrupted = false;
        for (Thread helper : helpers) {
            while (helper.isAlive()) {
                try {
                    helper.join();
                } catch (InterruptedException interrupt) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void run() {
        int imported = context.functions.size() - code.size();
        int body = 0;
        try {
            ExpressionValidator validator = new ExpressionValidator(context);
            for (Batch batch = claim(); batch != null; batch = claim()) {
                for (body = batch.from(); body < batch.to(); body++) {
                    bodies[body] = validator.body(imported + body, code.get(body));
                }
            }
        } catch (RuntimeException | Error thrown) {
            fail(body, thrown);
        }
    }

    private record Batch(int from, int to) {}

    private synchronized @Nullable Batch claim() {
        if (failure != null || next == code.size()) {
            return null;
        }
        int from = next;
        int end = code.get(from).start() + BYTES_PER_BATCH;
        while (next < code.size() && code.get(next).start() < end) {
            next++;
        }
        return new Batch(from, next);
    }

    private synchronized void fail(int body, Throwable thrown) {
        if (body < failedBody) {
            failedBody = body;
            failure = thrown;
        }
    }
}
