package dev.porcini.wasm.internal.runtime.trap;

/** How to tell generated code from the host's in a stack trace. */
public final class GeneratedCode {
    /** The package of all generated classes. */
    public static final String PACKAGE = "dev.porcini.generated.";

    private static final int MAX_DIGITS = 9;

    private GeneratedCode() {}

    /** The function whose code a class holds, which is the first number in its name, or -1 for any other class. */
    public static int functionOf(String className) {
        int start = PACKAGE.length();
        while (start < className.length() && Character.isLetter(className.charAt(start))) {
            start++;
        }
        int end = start;
        while (end < className.length() && end - start < MAX_DIGITS && Character.isDigit(className.charAt(end))) {
            end++;
        }
        return end > start && className.startsWith(PACKAGE) ? Integer.parseInt(className, start, end, 10) : -1;
    }
}
