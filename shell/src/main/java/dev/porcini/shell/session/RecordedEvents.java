package dev.porcini.shell.session;

import com.oracle.truffle.runtime.jfr.EventFactory;
import com.oracle.truffle.runtime.jfr.impl.ProviderImpl;
import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;

/**
 * Gives Truffle its events for the flight recorder only if the JVM has started with a recording. Registering them reads all
 * the recorder's metadata, which is a tenth of the shell's start. Truffle takes the first provider on the class path.
 */
public final class RecordedEvents implements EventFactory.Provider {
    @Override
    public @Nullable EventFactory getEventFactory() {
        boolean isRecording = ModuleLayer.boot().findModule("jdk.jfr").isPresent() && FlightRecorder.isInitialized();
        return isRecording ? new ProviderImpl().getEventFactory() : null;
    }
}
