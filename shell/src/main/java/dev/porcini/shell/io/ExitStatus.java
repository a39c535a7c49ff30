package dev.porcini.shell.io;

/** The statuses that the commands exit with, beside a program's own. */
public final class ExitStatus {
    /** The input has a fault, a test failed, or a module could not start. */
    public static final int FAILED = 1;

    /** The command line cannot be carried out. */
    public static final int USAGE_ERROR = 2;

    /** A script threw an error that nothing caught, or a module trapped. */
    public static final int UNCAUGHT_ERROR = 3;

    /** A script's own {@code timeout} stopped it. */
    public static final int TIMED_OUT = 6;

    /** What a Unix shell gives a process that SIGPIPE ended. */
    public static final int BROKEN_PIPE = 128 + 13;

    private ExitStatus() {}
}
