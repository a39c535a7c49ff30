package dev.porcini.js.internal.graal.host;

/**
 * Ends a script from outside. It is no Truffle exception, so neither {@code catch} nor {@code finally} runs, and its cause
 * makes it a {@code PolyglotException} that says that it was interrupted.
 */
final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Stopped(String reason) {
        super(reason, new InterruptedException(), false, true);
    }
}
