package dev.porcini.shell.session;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.js.Platform;
import org.junit.jupiter.api.Test;

class PlatformAdviceTest {
    @Test
    void eachPlatformPointsToTheOtherAndNeverToItself() {
        assertEquals(
                "This code was written for Node. Try porcini --platform=node.",
                PlatformAdvice.on(undefined("Buffer"), Platform.WORKER));
        assertEquals(
                "This code was written for browsers. Try it without --platform=node.",
                PlatformAdvice.on(undefined("Worker"), Platform.NODE));
        assertNull(PlatformAdvice.on(undefined("require"), Platform.NODE));
        assertNull(PlatformAdvice.on(undefined("Worker"), Platform.WORKER));
    }

    @Test
    void neitherPlatformHasAPage() {
        for (Platform platform : Platform.values()) {
            assertTrue(String.valueOf(PlatformAdvice.on(undefined("document"), platform))
                    .startsWith("This code was written for a page"));
        }
    }

    @Test
    void otherErrorsGetNoAdvice() {
        assertNull(PlatformAdvice.on(undefined("processor"), Platform.WORKER));
        assertNull(PlatformAdvice.on("Error: process is not defined", Platform.WORKER));
    }

    private static String undefined(String name) {
        return "ReferenceError: " + name + " is not defined";
    }
}
