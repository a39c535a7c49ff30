package dev.porcini.js.internal.graal.modules;

/** What to tell a user whose package was written for Node and runs on the worker platform. */
final class NodeAdvice {
    static final String PLATFORM = "--platform=node (in Java, Porcini.Builder.platform(Platform.NODE))";

    private NodeAdvice() {}
}
