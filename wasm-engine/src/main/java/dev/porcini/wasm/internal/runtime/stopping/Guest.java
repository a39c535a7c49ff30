package dev.porcini.wasm.internal.runtime.stopping;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;

/** The part of an instance through which its code learns that it must stop. */
public abstract class Guest {
    /** The thread that last ran the code. Any other finds that the permit is not its own, and takes this place. */
    private GuestThread runner = GuestThread.NOBODY;

    /** Lets the watchdog find the present thread. Each way into Wasm calls this. */
    public final void enter() {
        if (runner.id != Thread.currentThread().threadId()) {
            changeRunner();
        }
    }

    /** What code calls while its alarm is armed. It traps if the thread must stop. */
    public final void poll() {
        if (runner.permit != Thread.currentThread().threadId()) {
            askForPermit();
        }
    }

    @TruffleBoundary
    private GuestThread changeRunner() {
        GuestThread current = GuestThread.current();
        runner = current;
        return current;
    }

    @TruffleBoundary
    private void askForPermit() {
        if (!changeRunner().renewPermit()) {
            throw Trap.of(TrapKind.INTERRUPTED);
        }
    }
}
